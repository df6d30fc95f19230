#include "source/rules.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "source/regex/parser.hpp"
#include "source/regex/rule_union.hpp"
#include "source/regex/sweeps.hpp"

namespace boustro {
namespace {

SourceText text_of(const RuleText& rule) {
  return {std::string(rule.file), std::string(rule.pattern), rule.line};
}

// Gathers errors. The whole has the cause and the position of the first.
class Errors {
 public:
  void add(const Error& error) {
    diagnostics_ += (first_ ? "\n" : "") + std::string(error.what());
    first_ = first_.value_or(error);
  }

  void throw_if_any() const {
    if (first_) {
      throw Error(diagnostics_, first_->cause(), first_->position());
    }
  }

 private:
  std::optional<Error> first_;
  std::string diagnostics_;
};

class RuleReader {
 public:
  RuleReader(const ReadOptions& options, Warnings& warnings, Budget& budget)
      : options_(options), warnings_(warnings), budget_(budget), union_(syntax_, options, budget) {}

  Source read(const std::vector<RuleText>& rules) {
    std::vector<regex::Pattern> patterns;
    patterns.reserve(rules.size());
    for (const RuleText& rule : rules) {
      patterns.push_back(parse(text_of(rule)));
    }
    const bool has_conditions = read_conditions();
    errors_.throw_if_any();
    const bool is_one_pattern = rules.size() == 1 && !options_.word_regexp;
    const Source::Translation translation =
        is_one_pattern ? translation_of(rules[0]) : Source::Translation();
    if (is_one_pattern && (has_conditions || patterns[0].has_lookaround)) {
      return translation(budget_);
    }
    for (std::size_t at = 0; at < rules.size(); ++at) {
      add(static_cast<Rule>(at + 1), patterns[at], is_one_pattern ? nullptr : &rules[at]);
    }
    return Source(union_.finish(rules.size()), translation);
  }

 private:
  regex::Pattern parse(const SourceText& source) {
    try {
      return regex::parse({source, options_, warnings_, budget_}, source.text(), syntax_);
    } catch (const LimitError&) {
      throw;
    } catch (const Error& error) {
      errors_.add(error);
      return {syntax_.sequence({}), false};
    }
  }

  bool read_conditions() {
    for (const std::string& condition : options_.and_also) {
      union_.require(parse(SourceText("--and", condition)), false);
    }
    for (const std::string& condition : options_.and_not) {
      union_.require(parse(SourceText("--and-not", condition)), true);
    }
    return !options_.and_also.empty() || !options_.and_not.empty();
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

  Source::Translation translation_of(const RuleText& rule) const {
    return [pattern = std::string(rule.pattern), options = options_](Budget& budget) {
      // Reading the pattern has given these already.
      Warnings ignored;
      return regex::translate({SourceText("", pattern), options, ignored, budget});
    };
  }

  const ReadOptions& options_;
  Warnings& warnings_;
  Budget& budget_;
  regex::Syntax syntax_{true};
  regex::RuleUnion union_;
  Errors errors_;
};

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
    rules.push_back({line, file.name(), number});
  }
}

RuleText only_pattern(const SourceText& file, Warnings& warnings) {
  RuleText rule{file.text().substr(0, 0), file.name()};
  std::size_t number = 0;
  file.for_each_line([&](std::string_view line) {
    ++number;
    if (line.find_first_not_of(" \t") == std::string_view::npos) {
      return;
    }
    if (!rule.pattern.empty()) {
      throw file.error(line, "a .regex file holds one pattern, on one line",
                       R"(a .rules file, or -f, takes one a line; a line end is written \n)");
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

Source read_rules(const std::vector<RuleText>& rules, const ReadOptions& options,
                  Warnings& warnings, Budget& budget) {
  if (rules.size() > limits::rules) {
    throw LimitError(fmt::format("there are more rules than the limit of {}", limits::rules));
  }
  return RuleReader(options, warnings, budget).read(rules);
}

}  // namespace boustro
