// The only place where the library touches files, and only when asked to.
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <charconv>
#include <cstring>
#include <filesystem>
#include <fstream>

#include "sfumato/formats.hpp"

namespace sfumato {
namespace {

namespace fs = std::filesystem;

std::optional<std::string> read_start(const std::string& path, std::size_t limit) {
  std::error_code error;
  const std::uintmax_t size = fs::file_size(path, error);
  if (error) return std::nullopt;
  std::string bytes(std::min<std::uintmax_t>(size, limit), '\0');
  std::ifstream file(path, std::ios::binary);
  return file.read(bytes.data(), static_cast<std::streamsize>(bytes.size())) ? std::optional(std::move(bytes))
                                                                             : std::nullopt;
}

std::vector<std::string> list_files(const std::string& folder) {
  std::vector<std::string> names;
  std::error_code error;
  for (fs::directory_iterator entry(folder.empty() ? "." : folder, error), end; !error && entry != end;
       entry.increment(error))
    names.push_back(entry->path().filename().string());
  return names;
}

std::string from_root(const std::string& path) {
  std::error_code error;
  const fs::path whole = fs::absolute(path, error);
  return error ? path : whole.string();
}

/// The open file that a path such as /dev/stdout or /dev/fd/3 stands for.
std::optional<int> descriptor_of(fs::path path) {
  constexpr int most_links = 40;
  std::error_code error;
  for (int links = 0; links < most_links && !path.empty(); ++links) {
    const std::string name = path.filename().string();
    int descriptor = 0;
    if (fs::equivalent(path.parent_path(), "/dev/fd", error) &&
        std::from_chars(name.data(), name.data() + name.size(), descriptor).ec == std::errc())
      return descriptor;
    if (!fs::is_symlink(path, error)) break;
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return std::nullopt;
}

bool write_all(int file, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(file, text.data(), text.size());
    if (written < 0 && errno != EINTR) return false;
    text.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
  }
  return true;
}

}  // namespace

Folders local_folders() { return {read_start, list_files, from_root}; }

std::optional<std::string> write_file(const std::string& path, std::string_view text) {
  // Opened anew or replaced, a file that the shell appends to would lose what it holds.
  if (const std::optional<int> descriptor = descriptor_of(path))
    return write_all(*descriptor, text) ? std::nullopt : std::optional<std::string>(std::strerror(errno));
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  if (exists && access(path.c_str(), W_OK) != 0) return std::strerror(errno);
  // A device or a pipe cannot be replaced, and a link should still lead to the file.
  const bool is_replaced = !exists || S_ISREG(old.st_mode);
  std::error_code ignored;
  const std::string target = exists && is_replaced ? fs::canonical(path, ignored).string() : path;
  const std::string draft = is_replaced ? target + ".part" + std::to_string(getpid()) : target;
  const int file = open(draft.c_str(), O_WRONLY | O_CLOEXEC | (is_replaced ? O_CREAT | O_EXCL : 0), 0666);
  if (file < 0) return std::strerror(errno);
  bool is_done = write_all(file, text) &&
                 (!is_replaced || ((!exists || fchmod(file, old.st_mode & 0777) == 0) && fsync(file) == 0));
  is_done = close(file) == 0 && is_done && (!is_replaced || rename(draft.c_str(), target.c_str()) == 0);
  if (is_done) return std::nullopt;
  std::string why = std::strerror(errno);
  if (is_replaced) unlink(draft.c_str());
  return why;
}

}  // namespace sfumato
