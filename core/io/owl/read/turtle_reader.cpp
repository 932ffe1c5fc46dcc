// Turtle and N-Triples as triples, from serd.
#include <fmt/format.h>
#include <serd/serd.h>

#include <cstdio>
#include <memory>

#include "io/owl/read/turtle_repairs.hpp"
#include "values/lexical_forms.hpp"

namespace sfumato::owl {
namespace {

std::string_view text_of(const SerdNode* node) {
  return {reinterpret_cast<const char*>(node->buf), node->n_bytes};
}

class TurtleReader {
 public:
  explicit TurtleReader(const Input& input)
      : input_(input), terms_(input.terms), base_(input.document.base), repairs_(find_repairs(input)) {}

  void run() {
    const std::unique_ptr<SerdReader, decltype(&serd_reader_free)> reader(
        serd_reader_new(SERD_TURTLE, this, nullptr, on_base, on_prefix, on_statement, nullptr),
        serd_reader_free);
    serd_reader_set_strict(reader.get(), true);
    serd_reader_set_error_sink(reader.get(), on_error, this);
    // A byte at a time, since that is the only way to learn where a triple stands.
    const SerdStatus status = serd_reader_read_source(
        reader.get(), next_byte, [](void* /*self*/) { return 0; }, this,
        reinterpret_cast<const std::uint8_t*>("input"), 1);
    if (failure_) std::rethrow_exception(failure_);
    if (!is_one_of(status, SERD_SUCCESS, SERD_FAILURE) || at_ < input_.text.size())
      throw SyntaxError{place(), "this is not Turtle"};
  }

 private:
  [[nodiscard]] Place place() const { return input_.place(at_ == 0 ? 0 : at_ - 1); }

  // An exception must not pass through C.
  template <class Work>
  static SerdStatus guard(void* self, Work work) {
    TurtleReader& reader = *static_cast<TurtleReader*>(self);
    try {
      if (!reader.failure_) work(reader);
    } catch (...) {
      reader.failure_ = std::current_exception();
    }
    return reader.failure_ ? SERD_ERR_BAD_SYNTAX : SERD_SUCCESS;
  }

  static std::size_t next_byte(void* buffer, std::size_t /*size*/, std::size_t /*count*/, void* self) {
    TurtleReader& reader = *static_cast<TurtleReader*>(self);
    return reader.failure_ || !reader.take_byte(*static_cast<char*>(buffer)) ? 0 : 1;
  }

  bool take_byte(char& byte) {
    while (inserted_.empty() && next_repair_ < repairs_.size() && repairs_[next_repair_].offset == at_) {
      inserted_ = repairs_[next_repair_].inserted;
      at_ += repairs_[next_repair_++].length;
    }
    if (inserted_.empty() && at_ == input_.text.size()) return false;
    byte = inserted_.empty() ? input_.text[at_++] : inserted_[0];
    if (!inserted_.empty()) inserted_.remove_prefix(1);
    return true;
  }

  static SerdStatus on_base(void* self, const SerdNode* iri) {
    return guard(self, [&](TurtleReader& r) {
      r.base_ = resolve(text_of(iri), r.base_);
      r.subject_ = r.predicate_ = {};
    });
  }

  static SerdStatus on_prefix(void* self, const SerdNode* name, const SerdNode* iri) {
    return guard(self, [&](TurtleReader& r) {
      r.input_.document.prefixes[std::string(original_name(text_of(name)))] = resolve(text_of(iri), r.base_);
      r.subject_ = r.predicate_ = {};
    });
  }

  static SerdStatus on_error(void* self, const SerdError* error) {
    return guard(self, [&](TurtleReader& r) {
      std::array<char, 256> message{};
      std::vsnprintf(message.data(), message.size(), error->fmt, *error->args);
      throw SyntaxError{r.place(), fmt::format("this is not Turtle: {}", trimmed(message.data()))};
    });
  }

  static SerdStatus on_statement(void* self, SerdStatementFlags /*flags*/, const SerdNode* /*graph*/,
                                 const SerdNode* subject, const SerdNode* predicate, const SerdNode* object,
                                 const SerdNode* datatype, const SerdNode* language) {
    return guard(self, [&](TurtleReader& r) {
      r.input_.monitor.tick(4);
      const auto is_given = [](const SerdNode* node) { return node != nullptr && node->buf != nullptr; };
      const TermId value =
          object->type != SERD_LITERAL ? r.term_of(object)
          : is_given(datatype)
              ? r.terms_.literal(text_of(object), r.term_of(datatype))
              : r.terms_.tagged(text_of(object), is_given(language) ? text_of(language) : "");
      r.input_.document.triples.push_back({r.repeated(subject, r.subject_),
                                           r.repeated(predicate, r.predicate_), value,
                                           r.place().offset - (r.at_ > 1 ? 1 : 0)});
    });
  }

  struct Last {
    std::string text;
    SerdType type = SERD_NOTHING;
    TermId term = no_id;
  };

  // Triples come in runs with one subject or predicate.
  TermId repeated(const SerdNode* node, Last& last) {
    if (last.type == node->type && last.text == text_of(node)) return last.term;
    last.text = text_of(node);
    last.type = node->type;
    return last.term = term_of(node);
  }

  TermId term_of(const SerdNode* node) {
    const std::string_view text = text_of(node);
    if (node->type == SERD_BLANK) return terms_.blank(text, input_.document.source);
    if (node->type == SERD_CURIE) return input_.abbreviated(original_name(text), place());
    return has_scheme(text) ? terms_.iri(text) : terms_.iri(resolve(text, base_));
  }

  const Input& input_;
  Terms& terms_;
  std::string base_;
  std::vector<Repair> repairs_;
  std::size_t next_repair_ = 0;
  std::string_view inserted_;  // what is left of the last repair
  std::size_t at_ = 0;
  Last subject_;
  Last predicate_;
  std::exception_ptr failure_;
};

}  // namespace

void read_turtle(const Input& input) { TurtleReader(input).run(); }

}  // namespace sfumato::owl
