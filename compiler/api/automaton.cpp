// The library's ways to an automaton.
#include <fmt/core.h>

#include "analysis/warnings.hpp"
#include "api/access.hpp"
#include "driver/compilation.hpp"
#include "formats/letter_syntax.hpp"
#include "formats/load.hpp"
#include "formats/writer.hpp"

namespace boustro {
namespace {

ReadOptions kept_options(const ReadOptions& options) {
  return {.bytes = options.bytes,
          .max_memory = options.max_memory,
          .max_source_states = options.max_source_states};
}

Access::AutomatonData read(const SourceText& source, const ReadOptions& options, Budget& budget) {
  Warnings warnings;
  Source result = read_source({source, options, warnings, budget});
  return {source.name(), std::move(result), kept_options(options), warnings.all()};
}

Automaton with_suspicions(Access::AutomatonData data, Budget& budget) {
  const std::vector<std::string> found = suspicions(data.name, data.source, budget);
  data.warnings.insert(data.warnings.end(), found.begin(), found.end());
  return Access::wrap(std::move(data));
}

// The builder writes .2nfa text, so a value must not reach past its own place in it.
void require_tokens(std::string_view text, bool just_one) {
  const SourceText source("(letters)", std::string(text));
  const std::vector<std::string_view> tokens = tokenize(source, source.text());
  const std::string_view rest =
      tokens.empty() ? source.text() : std::string_view(tokens.back().end(), source.text().end());
  const bool is_whole = rest.find('#') == std::string_view::npos &&
                        text.find_first_of("\r\n") == std::string_view::npos;
  if (!is_whole || (just_one && tokens.size() != 1)) {
    throw source.error(
        source.text(), "these are not letters as a .2nfa file writes them",
        R"(a list is a,b without blanks; a blank, # and a line end are written ' ', '#' and '\n')");
  }
}

}  // namespace

void throw_as_error() try { throw; } catch (const Interruption&) {
  throw Cancelled();
} catch (const std::bad_alloc&) {
  throw Error("out of memory; the system's limit is lower than this job needs");
} catch (const std::length_error&) {
  throw Error("out of memory; this job needs more than can be addressed");
} catch (const runtime::Failure& failure) {
  throw Error(failure.cause());
} catch (const std::system_error& error) {
  throw Error(error.what());
}

const std::vector<std::string>& Automaton::warnings() const {
  return data_->warnings;
}

std::string Automaton::to_2nfa() const {
  return to_2nfa({});
}

std::string Automaton::to_2nfa(const Cancel& cancel) const {
  return with_model(*this, cancel, [](const model::Automaton& own, Budget& /*budget*/) {
    return write_2nfa(own);
  });
}

std::string read_file(const std::string& path) {
  return guarded({}, [&] { return read_source_file(path); });
}

Automaton load(const std::string& path, const ReadOptions& options) {
  return parse(read_file(path), options, path);
}

Automaton parse(std::string_view text, const ReadOptions& options, const std::string& name) {
  return with_budget(options, [&](Budget& budget) {
    return with_suspicions(read(SourceText::decode(name, std::string(text)), options, budget),
                           budget);
  });
}

Automaton from_regex(std::string_view pattern, const ReadOptions& options) {
  return with_budget(options, [&](Budget& budget) {
    ReadOptions as_pattern = options;
    as_pattern.format = pattern_format;
    Access::AutomatonData data =
        read(SourceText("(pattern)", std::string(pattern)), as_pattern, budget);
    data.name = pattern;
    return with_suspicions(std::move(data), budget);
  });
}

Automaton from_rules(const std::vector<std::string>& rules, const ReadOptions& options) {
  return with_budget(options, [&](Budget& budget) {
    constexpr std::string_view name = "(rules)";
    std::vector<RuleText> texts;
    texts.reserve(rules.size());
    for (const std::string& rule : rules) {
      texts.push_back({rule, name, texts.size() + 1});
    }
    Warnings warnings;
    Source source = read_rule_set(texts, options, warnings, budget);
    return with_suspicions(
        {std::string(name), std::move(source), kept_options(options), warnings.all()}, budget);
  });
}

State Builder::add_state(std::string name) try {
  const auto state = static_cast<State>(names_.size());
  names_.push_back(name.empty() ? fmt::format("q{}", state) : std::move(name));
  return state;
} catch (...) {
  throw_as_error();
}

std::string Builder::token(State state) const {
  if (state >= names_.size()) {
    throw Error(fmt::format("the builder has no state {}", state));
  }
  return fmt::format("q{}", state);
}

Builder& Builder::start(State state) {
  guarded({}, [&] { statements_ += fmt::format("start {}\n", token(state)); });
  return *this;
}

Builder& Builder::final(State state) {
  guarded({}, [&] { statements_ += fmt::format("final {}\n", token(state)); });
  return *this;
}

Builder& Builder::transition(State from, std::string_view letters, State to, Move move) {
  guarded({}, [&] {
    require_tokens(letters, true);
    if (move != Move::left && move != Move::stay && move != Move::right) {
      throw Error("a move is left, stay or right");
    }
    statements_ +=
        fmt::format("{} {} -> {} {}\n", token(from), letters, token(to), move_letter(move));
  });
  return *this;
}

Automaton Builder::build() const {
  return build({});
}

Automaton Builder::build(const Cancel& cancel) const {
  return with_budget(ReadOptions{.cancel = cancel}, [&](Budget& budget) {
    require_tokens(alphabet_, false);
    std::string text = fmt::format("alphabet {}\n", alphabet_);
    for (State state = 0; state < names_.size(); ++state) {
      text += fmt::format("states {}\n", token(state));
    }
    Access::AutomatonData data =
        read(SourceText("(builder)", text + statements_), {"2nfa"}, budget);
    model::Automaton named = data.source.automaton(budget);
    named.states = names_;
    data.source = std::move(named);
    return with_suspicions(std::move(data), budget);
  });
}

}  // namespace boustro
