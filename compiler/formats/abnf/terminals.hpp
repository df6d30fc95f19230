// The strings and numeric values of ABNF. The standard leaves open what a value encodes: here it is
// a byte, unless the rule that is read uses one past %xFF, which makes all of them characters.
#pragma once

#include <functional>

#include "regex/syntax.hpp"
#include "source/reader.hpp"

namespace boustro::abnf {

class Terminals {
 public:
  Terminals(const ReadContext& context, regex::Syntax& syntax)
      : context_(context), syntax_(syntax) {}

  regex::NodeId quoted_string(const SourceText& source, std::string_view token);
  regex::NodeId numeric_value(const SourceText& source, std::string_view token);

  // Reads the rule with bytes for values, and again if they prove to be characters. The values that
  // were read before this call are those of the whole grammar.
  regex::NodeId settle(const std::function<regex::NodeId()>& read_rule);

 private:
  struct Use {
    Letter value = 0;
    const SourceText* source = nullptr;
    std::string_view token;
  };

  Letter number(const SourceText& source, std::string_view token, std::string_view digits);
  regex::NodeId values(const LetterSet& set);

  const ReadContext& context_;
  regex::Syntax& syntax_;
  Use largest_;
  bool are_characters_ = false;
};

}  // namespace boustro::abnf
