// What may follow an opening parenthesis: the kinds of groups, their names, and flags.
#pragma once

#include "regex/scanner.hpp"
#include "regex/syntax.hpp"

namespace boustro::regex {

struct GroupOpener {
  enum class Kind : std::uint8_t {
    plain,
    capturing,
    look,
    atomic,
    conditional,   // its condition, a lookaround, comes next
    branch_reset,  // each option numbers its groups anew
    flags_only,    // as in (?i), which has closed already
    call,          // as in (?1), which has too
    failure,       // (*FAIL)
  };

  Kind kind = Kind::plain;
  Look look = {};
  std::string_view name = {};  // of a capturing group, or of the one that is called
};

// At an opening parenthesis. It sets the scanner's flags to those inside the group.
GroupOpener take_group_opener(Scanner& scanner);

}  // namespace boustro::regex
