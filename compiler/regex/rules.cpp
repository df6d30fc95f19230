#include "regex/rules.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "regex/circuit.hpp"
#include "regex/reach.hpp"
#include "regex/rule_union.hpp"
#include "regex/sweeps.hpp"

namespace boustro {
namespace {

SourceText text_of(const RuleText& rule) {
  return {std::string(rule.file), std::string(rule.pattern), rule.line};
}

class RuleReader {
 public:
  RuleReader(const ReadOptions& options, bool rewrites, Tables tables, Warnings& warnings,
             Budget& budget)
      : options_(options),
        warnings_(warnings),
        budget_(budget),
        syntax_(rewrites),
        union_(syntax_, options, tables, budget) {}

  void parse_all(const std::vector<RuleText>& rules, regex::Parse parse_rule) {
    patterns_.reserve(rules.size());
    for (const RuleText& rule : rules) {
      patterns_.push_back(parse(text_of(rule), parse_rule));
    }
    for (const std::string& condition : options_.and_also) {
      union_.require(parse(SourceText("--and", condition)), false);
    }
    for (const std::string& condition : options_.and_not) {
      union_.require(parse(SourceText("--and-not", condition)), true);
    }
    if (first_error_) {
      throw Error(diagnostics_, first_error_->cause(), first_error_->position());
    }
  }

  Patterns join(const std::vector<RuleText>& rules) {
    for (std::size_t at = 0; at < rules.size(); ++at) {
      add(static_cast<Rule>(at + 1), patterns_[at], rules.size() == 1 ? nullptr : &rules[at]);
    }
    return union_.finish(rules.size());
  }

  Caveats caveats(const std::vector<RuleText>& rules) {
    if (rules.empty()) {
      return {};
    }
    const auto reaches =
        regex::reaches(syntax_, std::ranges::max(patterns_, {}, &regex::Pattern::root).root);
    Warnings for_lines;
    Warnings for_prefixes;
    std::optional<Error> for_lexers;
    for (std::size_t at = 0; at < rules.size(); ++at) {
      const regex::Reach& reach = reaches[patterns_[at].root];
      if (reach.needs_lf) {
        warn(for_lines, rules[at], "this pattern needs an LF, so no line can match it",
             "give each pattern its own -e, or take each file as one word with --whole");
      }
      if (options_.trailing_context) {
        looks_past_tokens_ = looks_past_tokens_ || reach.overhang > 0 || reach.commits;
        if (reach.overhang == regex::Reach::endless && !for_lexers) {
          for_lexers = endless_context(rules[at]);
        }
      } else if (reach.overhang > 0) {
        warn(
            for_prefixes, rules[at],
            "`longest` judges each prefix as a whole word, so this rule cannot see what follows "
            "its token",
            R"(there \b, $ and (?!x) always find the end, and (?=x) fails; --trailing-context lets them see on)");
      }
    }
    return {for_lines.all(), for_prefixes.all(), for_lexers};
  }

  // Known once the caveats are.
  bool looks_past_tokens() const { return looks_past_tokens_; }

  std::vector<Circuit> tokens() {
    std::vector<regex::NodeId> roots;
    roots.reserve(patterns_.size());
    for (const regex::Pattern& pattern : patterns_) {
      roots.push_back(union_.for_circuit(pattern));
    }
    return regex::token_circuits(syntax_, roots, budget_);
  }

 private:
  static void warn(Warnings& warnings, const RuleText& rule, const std::string& cause,
                   std::string_view remedy) {
    const SourceText source = text_of(rule);
    warnings.add(source, source.text().substr(0, 0), cause, remedy);
  }

  static Error endless_context(const RuleText& rule) {
    const SourceText source = text_of(rule);
    return source.error(
        source.text(), "this rule's lookahead has no bound, so a generated lexer cannot take it",
        "give each * and + in it a count such as {0,100}, or leave `longest` out of --calls");
  }

  regex::Pattern parse(const SourceText& source, regex::Parse parse_text = regex::parse) {
    try {
      return parse_text({source, options_, warnings_, budget_}, source.text(), syntax_);
    } catch (const LimitError&) {
      throw;
    } catch (const Error& error) {
      diagnostics_ += (first_error_ ? "\n" : "") + std::string(error.what());
      first_error_ = first_error_.value_or(error);
      return {syntax_.sequence({}), false};
    }
  }

  // In a set, a limit names the rule that met it.
  void add(Rule rule, const regex::Pattern& pattern, const RuleText* place) {
    try {
      union_.add(rule, pattern);
    } catch (const LimitError& error) {
      if (place == nullptr) {
        throw;
      }
      const SourceText source = text_of(*place);
      const Error placed = source.error(source.text(), error.cause());
      throw LimitError(placed.what(), placed.cause(), placed.position());
    }
  }

  const ReadOptions& options_;
  Warnings& warnings_;
  Budget& budget_;
  regex::Syntax syntax_;
  regex::RuleUnion union_;
  std::vector<regex::Pattern> patterns_;
  bool looks_past_tokens_ = false;
  std::optional<Error> first_error_;
  std::string diagnostics_;  // of all errors
};

// The text of the rules, for the readings that are made only on request. The first reading has
// given the warnings.
struct StoredRules {
  std::vector<std::string> patterns;
  regex::Parse parse;
  ReadOptions options;

  template <class Use>
  auto read(bool rewrites, Tables tables, Budget& budget, Use use) const {
    budget.allow_states(options.max_source_states);
    std::vector<RuleText> rules;
    rules.reserve(patterns.size());
    for (const std::string& pattern : patterns) {
      rules.push_back({pattern, "(rules)", rules.size() + 1});
    }
    Warnings ignored;
    RuleReader reader(options, rewrites, tables, ignored, budget);
    reader.parse_all(rules, parse);
    return use(reader, rules);
  }

  // The automaton that annotations belong to. Stored ones depend on each of its states, so no
  // rewriting for speed may reach it, and one pattern keeps a translation of its own.
  model::Automaton translate(Budget& budget) const {
    if (patterns.size() == 1 && !options.word_regexp) {
      budget.allow_states(options.max_source_states);
      Warnings ignored;
      return regex::translate({SourceText("", patterns[0]), options, ignored, budget}, parse);
    }
    const Patterns joined = read(false, Tables::always, budget, std::mem_fn(&RuleReader::join));
    model::Automaton automaton = to_automaton(to_normal_form(joined.rules, budget));
    automaton.is_translated = true;
    return automaton;
  }
};

Source::Readings readings_of(const std::vector<RuleText>& rules, const ReadOptions& options,
                             regex::Parse parse, bool looks_past_tokens) {
  const auto stored = std::make_shared<StoredRules>(StoredRules{{}, parse, options});
  stored->patterns.reserve(rules.size());
  std::ranges::for_each(rules,
                        [&](const RuleText& rule) { stored->patterns.emplace_back(rule.pattern); });
  Source::Readings readings;
  readings.automaton = [stored](Budget& budget) {
    return stored->translate(budget);
  };
  readings.patterns = [stored](Tables tables, Budget& budget) {
    return stored->read(true, tables, budget, std::mem_fn(&RuleReader::join));
  };
  if (looks_past_tokens) {
    readings.tokens = [stored](Budget& budget) {
      return stored->read(
          true, Tables::never, budget,
          [](RuleReader& reader, const auto& /*rules*/) { return reader.tokens(); });
    };
  }
  return readings;
}

}  // namespace

void split_rules(const SourceText& file, const ReadOptions& options, std::vector<RuleText>& rules,
                 Warnings& warnings) {
  std::size_t number = 1;
  for (std::string_view rest = file.text(); !rest.empty(); ++number) {
    std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    line.remove_suffix(line.ends_with('\r') ? 1 : 0);
    if (line.empty() && options.search) {
      warnings.add(file, line, "an empty line is a rule, and a search finds it in every word",
                   "remove the line, or write (?:) to show that it is meant");
    }
    if (const std::size_t at = line.find('\r'); at != std::string_view::npos) {
      warnings.add(file, line.substr(at, 1), "a CR alone ends no line, so it is part of this rule",
                   R"(end the lines in LF or CRLF, or write \r to show that it is meant)");
    }
    rules.push_back({line, file.name(), number});
  }
}

RuleText only_pattern(const SourceText& file, Warnings& warnings) {
  if (file.text().starts_with("(?x)")) {
    return {file.text(), file.name()};
  }
  RuleText rule{file.text().substr(0, 0), file.name()};
  std::size_t number = 0;
  file.for_each_line([&](std::string_view line) {
    ++number;
    if (line.find_first_not_of(" \t") == std::string_view::npos) {
      return;
    }
    if (!rule.pattern.empty()) {
      throw file.error(
          line, "a .regex file holds one pattern, on one line",
          R"(a .rules file, or -f, takes one a line; after (?x) a pattern may have several)");
    }
    rule = {line, file.name(), number};
  });
  const std::string_view line = rule.pattern;
  for (const std::string_view edge :
       {line.substr(0, 1), line.substr(std::max<std::size_t>(line.size(), 1) - 1)}) {
    if (edge == " " || edge == "\t") {
      warnings.add(file, edge, "this blank is part of the pattern",
                   "remove it, or write [ ] to show that it is meant");
    }
  }
  return rule;
}

regex::Pattern parse_each_line(const ReadContext& context, std::string_view lines,
                               regex::Syntax& syntax) {
  if (lines.find('\n') == std::string_view::npos) {
    return regex::parse(context, lines, syntax);
  }
  std::vector<regex::NodeId> options;
  for (std::size_t at = 0, end = 0; at <= lines.size(); at = end + 1) {
    end = std::min(lines.find('\n', at), lines.size());
    std::string_view line = lines.substr(at, end - at);
    line.remove_suffix(line.ends_with('\r') ? 1 : 0);
    options.push_back(regex::parse(context, line, syntax).root);
  }
  return {syntax.choice(std::move(options)), false};
}

Source read_rules(const std::vector<RuleText>& rules, const ReadOptions& options,
                  Warnings& warnings, Budget& budget, regex::Parse parse) {
  if (rules.size() > limits::rules) {
    throw LimitError(fmt::format("there are more rules than the limit of {}", limits::rules));
  }
  if (options.trailing_context &&
      !(options.and_also.empty() && options.and_not.empty() && options.over.empty())) {
    throw Error("--trailing-context does not go with --and, --and-not or --over");
  }
  RuleReader reader(options, true, Tables::where_small, warnings, budget);
  reader.parse_all(rules, parse);
  Caveats caveats = reader.caveats(rules);
  Source source(reader.join(rules), readings_of(rules, options, parse, reader.looks_past_tokens()));
  source.set_caveats(std::move(caveats));
  return source;
}

}  // namespace boustro
