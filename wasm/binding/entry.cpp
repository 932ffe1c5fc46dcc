// The one function that JavaScript calls: JSON in, JSON out.
#include <emscripten.h>

#include <map>

#include "io/text/encodings.hpp"
#include "session.hpp"

// clang-format off
EM_JS(bool, report_progress, (int stage, double nodes, double clashes), { return Module.onProgress(stage, nodes, clashes); })
// The size in UTF-8 of the text, which take_transcoded then hands over; -1 for an unknown encoding, -2 for bad bytes.
EM_JS(int, start_transcoding, (const char* bytes, std::size_t size, const char* name, std::size_t name_size), {
  const view = (start, length) => HEAPU8.subarray(start >>> 0, (start >>> 0) + length);
  try {
    const decoder = new TextDecoder(new TextDecoder().decode(view(name, name_size)), { fatal: true });
    Module.transcoded = new TextEncoder().encode(decoder.decode(view(bytes, size)));
    return Module.transcoded.length;
  } catch (error) {
    return error instanceof RangeError ? -1 : -2;
  }
})
EM_JS(void, take_transcoded, (char* text), { HEAPU8.set(Module.transcoded, text >>> 0); Module.transcoded = null; })
// clang-format on

namespace sfumato::binding {
namespace {

/// The request names the files and gives their sizes; their bytes follow one another.
std::vector<Source> files_of(const Json& request, std::string_view bytes) {
  std::vector<Source> files;
  for (const Json& file : request.at("files")) {
    files.push_back({file.at("name"), std::string(bytes.substr(0, file.at("size")))});
    bytes.remove_prefix(files.back().text.size());
  }
  return files;
}

Decoded with_text_decoder(std::string_view bytes, const std::string& encoding) {
  const int size = start_transcoding(bytes.data(), bytes.size(), encoding.data(), encoding.size());
  if (size < 0) return size == -1 ? unknown_encoding(encoding) : Decoded{{}, "it is not in " + encoding};
  std::string text(static_cast<std::size_t>(size), '\0');
  take_transcoded(text.data());
  return {std::move(text), {}};
}

Json decode_all(std::vector<Source> files, const std::string& encoding) {
  Json reply{{"areOwl", true}};
  for (Source& file : files) {
    Decoded decoded = decode(std::move(file.text), encoding);
    if (!decoded.guessed_word.empty()) reply["guessedWord"] = decoded.guessed_word;
    if (decoded.text.find('\0') != std::string::npos) decoded.error = "it is not a text file";
    if (!decoded.error.empty()) return {{"name", file.name}, {"failure", decoded.error}};
    file.text = std::move(decoded.text);
    if (syntax_of(file.text) == Syntax::fuzzydl) reply["areOwl"] = false;
    if (file.name.ends_with(".gz")) file.name.resize(file.name.size() - 3);
  }
  const auto main = files.begin() + static_cast<std::ptrdiff_t>(main_source(files));
  if (!files.empty()) std::rotate(files.begin(), main, main + 1);
  Json& all = reply["files"] = Json::array();
  for (const Source& file : files) all.push_back({{"name", file.name}, {"text", file.text}});
  reply["areTables"] = !files.empty() && std::all_of(files.begin(), files.end(), is_table);
  return reply;
}

Json dispatch(const Json& request, std::string_view text) {
  static std::map<int, Session> sessions;
  static int next_session = 0;
  const std::string command = request.at("command");
  if (command == "constants") return constants();
  if (command == "csv") return as_csv(request.at("answers"));
  if (command == "decode") return decode_all(files_of(request, text), request.value("encoding", ""));
  if (command == "moveHandle") {
    const Plot plot{.low = request.at("low"),
                    .high = request.at("high"),
                    .is_of_dates = request.value("isOfDates", false)};
    return plot.moved({.least = request.at("least"), .greatest = request.at("greatest")},
                      request.at("value"));
  }
  if (command == "create") return sessions.emplace(next_session++, request).first->first;
  if (command == "dispose") return sessions.erase(request.at("session").get<int>());

  const auto session = sessions.find(request.at("session").get<int>());
  if (session == sessions.end()) throw std::invalid_argument("this reasoner has been disposed of");
  if (command == "fork") return sessions.emplace(next_session++, session->second.fork()).first->first;
  if (command == "reuse") {
    const auto earlier = sessions.find(request.at("earlier").get<int>());
    if (earlier == sessions.end()) throw std::invalid_argument("the earlier reasoner has been disposed of");
    return session->second.reuse(earlier->second);
  }
  Control control;
  if (request.contains("timeout") && request["timeout"].is_number()) {
    const std::chrono::duration<double> seconds(std::min(request["timeout"].get<double>(), 3e7));
    control.deadline =
        std::chrono::steady_clock::now() + std::chrono::duration_cast<std::chrono::nanoseconds>(seconds);
  }
  std::atomic<bool> is_cancelled = false;
  control.cancel = &is_cancelled;
  control.max_answers = request.value("maxAnswers", control.max_answers);
  if (request.value("reportsProgress", false)) {
    control.on_progress = [&](const Progress& progress) {
      if (report_progress(static_cast<int>(progress.stage), static_cast<double>(progress.statistics.nodes),
                          static_cast<double>(progress.statistics.clashes)))
        is_cancelled = true;
    };
  }
  if (command == "diff") {
    const auto older = sessions.find(request.at("older").get<int>());
    if (older == sessions.end()) throw std::invalid_argument("the older reasoner has been disposed of");
    return session->second.diff(older->second, request, control);
  }
  return command == "add" ? session->second.add(files_of(request, text), control)
                          : session->second.perform(command, request, control);
}

}  // namespace
}  // namespace sfumato::binding

/// `bytes` holds the request and then any ontology text, which as JSON would cost more than reading it.
/// The reply, {"value": …} or {"error": "…"}, ends in a zero and lasts until the next call.
extern "C" EMSCRIPTEN_KEEPALIVE const char* sfumato_call(const char* bytes, std::size_t request_size,
                                                         std::size_t text_size) {
  using sfumato::Json;
  static std::string reply;
  sfumato::transcode = sfumato::binding::with_text_decoder;
  Json json;
  try {
    json["value"] = sfumato::binding::dispatch(Json::parse(bytes, bytes + request_size),
                                               {bytes + request_size, text_size});
  } catch (const std::bad_alloc&) {
    json = {{"error", "out of memory"}};
  } catch (const std::exception& error) {
    json = {{"error", error.what()}};
  }
  reply = json.dump(-1, ' ', false, Json::error_handler_t::replace);
  return reply.c_str();
}
