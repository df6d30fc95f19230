// The readers that the parser calls, one for each kind of item in a pattern.
#pragma once

#include "regex/scanner.hpp"
#include "regex/syntax.hpp"

namespace boustro::regex {

// The assertion that comes next, if one does.
std::optional<NodeId> take_assertion(Scanner& scanner, Syntax& syntax);
NodeId word_boundary(const Scanner& scanner, Syntax& syntax);

struct Quantifier {
  Count count;
  bool is_possessive = false;
};

std::optional<Quantifier> take_quantifier(Scanner& scanner);

// Passes the blanks and comments that the dialect and the flags ignore.
void skip_layout(Scanner& scanner);

// At a backslash that stands for one character.
Letter take_escape(Scanner& scanner, bool in_brackets);

// The characters of an escape such as \u{61 62}, if one comes next.
std::vector<Letter> take_code_list(Scanner& scanner);

// \d, \pL and the like, if one comes next.
std::optional<LetterSet> take_class_escape(Scanner& scanner, bool in_brackets);

// The set with its other cases, or all but those. Folding comes first, so that (?i)\W has no letter
// in it.
LetterSet signed_class(const Scanner& scanner, const LetterSet& set, bool negated, Folding folding);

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

// The expression that reads one of these letters.
NodeId set_node(const Scanner& scanner, Syntax& syntax, const LetterSet& letters);
// In any case, if the flags say so.
NodeId letter_node(const Scanner& scanner, Syntax& syntax, Letter code);

}  // namespace boustro::regex
