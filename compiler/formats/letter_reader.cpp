// Reads the tokens of the .2nfa format, and the letters, classes and lists that they spell.
#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "formats/letter_syntax.hpp"
#include "runtime/io/text.hpp"

namespace boustro {
namespace {

using Kind = LetterItem::Kind;

bool opens_piece(char c) {
  return c == '\'' || c == '[';
}

// The length of the quoted letter or class that the text starts with.
std::size_t piece_length(const SourceText& source, std::string_view text) {
  const char closer = text[0] == '[' ? ']' : '\'';
  for (std::size_t at = 1; at < text.size(); at += text[at] == '\\' ? 2U : 1U) {
    if (text[at] == closer) {
      return at + 1;
    }
  }
  throw source.error(
      text.substr(0, 1), closer == ']' ? "this class has no closing ]" : "this quote is not closed",
      closer == ']' ? "the letter [ is written '['" : R"(the letter ' is written '\'')");
}

// Takes an escape, whose backslash is at the front.
Letter take_escape(const SourceText& source, std::string_view& text) {
  const char code = text[1];
  if (code == 'x') {
    const std::string_view digits = text.substr(2, 2);
    std::uint32_t byte = 0;
    if (std::from_chars(digits.begin(), digits.end(), byte, 16).ptr - digits.data() != 2) {
      throw source.error(text.substr(0, 4), "\\x needs two hexadecimal digits");
    }
    text.remove_prefix(4);
    return byte_letter(byte);
  }
  const std::size_t at = std::string_view(R"(nrt\'"[]-^)").find(code);
  if (at == std::string_view::npos) {
    throw source.error(text.substr(0, 2), "unknown escape",
                       R"(the escapes are \n \r \t \\ \' \] \- \^ and \xHH)");
  }
  text.remove_prefix(2);
  return static_cast<Letter>("\n\r\t\\'\"[]-^"[at]);
}

// The tokenizer has checked that the text is UTF-8.
Letter take_letter(const SourceText& source, std::string_view& text) {
  if (text[0] == '\\') {
    return take_escape(source, text);
  }
  const char32_t code = runtime::first_character(text).value_or(0);
  text.remove_prefix(runtime::utf8_length(code));
  return code;
}

LetterSet letter_range(const SourceText& source, std::string_view where, Letter first,
                       Letter last) {
  const bool bytes = is_byte(first) && is_byte(last);
  if (!bytes && (first >= raw_bytes || last >= raw_bytes)) {
    throw source.error(where, "this range joins a byte and a Unicode character");
  }
  if (first > last) {
    throw source.error(where, "this range runs backwards", R"(the letter - is written \-)");
  }
  return bytes ? LetterSet::bytes(byte_of(first), byte_of(last))
               : LetterSet::characters(first, last);
}

void parse_class(const SourceText& source, LetterItem& item) {
  std::string_view body = item.text.substr(1, item.text.size() - 2);
  item.kind = body.starts_with('^') ? Kind::all_but : Kind::set;
  body.remove_prefix(item.kind == Kind::all_but ? 1 : 0);
  if (body.empty()) {
    throw source.error(item.text, "this class is empty",
                       R"(inside a class, ] and ^ are written \] and \^)");
  }
  LetterUnion members;
  while (!body.empty()) {
    const std::string_view start = body;
    const Letter first = take_letter(source, body);
    Letter last = first;
    if (body.size() > 1 && body[0] == '-') {
      body.remove_prefix(1);
      last = take_letter(source, body);
    }
    members.add(letter_range(source, start.substr(0, start.size() - body.size()), first, last));
  }
  item.set = members.set();
}

void parse_quoted(const SourceText& source, LetterItem& item) {
  for (std::string_view body = item.text.substr(1, item.text.size() - 2); !body.empty();) {
    item.spelling += Alphabet().spell(take_letter(source, body));
  }
  if (item.spelling.empty()) {
    throw source.error(item.text, "there is no letter between these quotes",
                       "a move that reads nothing is a stay move: any,<,> -> TO S");
  }
}

LetterItem parse_item(const SourceText& source, std::string_view text) {
  LetterItem item;
  item.text = text;
  if (text[0] == '[') {
    parse_class(source, item);
  } else if (text[0] == '\'') {
    parse_quoted(source, item);
  } else if (equals_ignoring_case(text, "any")) {
    item.kind = Kind::all_but;
  } else if (text == "<" || text == "⊢" || text == ">" || text == "⊣") {
    item.kind = Kind::endmarker;
    item.set = LetterSet(text == "<" || text == "⊢" ? left_endmarker : right_endmarker);
  } else {
    item.spelling = text;
  }
  return item;
}

std::string_view take(std::string_view& text, std::size_t length) {
  const std::string_view front = text.substr(0, length);
  text.remove_prefix(front.size());
  return front;
}

}  // namespace

std::vector<std::string_view> tokenize(const SourceText& source, std::string_view line) {
  std::vector<std::string_view> tokens;
  while (!line.empty() && line[0] != '#') {
    if (!take(line, blank_length(line)).empty()) {
      continue;
    }
    std::size_t end = 0;
    while (end < line.size() && line[end] != '#' && blank_length(line.substr(end)) == 0) {
      // Elsewhere a quote is part of a name, as in q'.
      const bool piece = opens_piece(line[end]) && (end == 0 || line[end - 1] == ',');
      end += piece ? piece_length(source, line.substr(end)) : 1;
    }
    tokens.push_back(take(line, end));
    source.require_utf8(tokens.back());
  }
  return tokens;
}

std::vector<LetterItem> parse_letters(const SourceText& source, std::string_view token) {
  if (token == "," || token == "/") {
    return {parse_item(source, token)};
  }
  std::vector<LetterItem> items;
  do {
    if (token.empty() || token[0] == ',' || token[0] == '/') {
      throw source.error(
          token.substr(0, 1), "a letter is missing here",
          "a list has no blanks, as in a,b; the letters , and / are written ',' and '/'");
    }
    const std::size_t length =
        opens_piece(token[0]) ? piece_length(source, token) : token.find_first_of(",/");
    LetterItem& item = items.emplace_back(parse_item(source, take(token, length)));
    if (token.starts_with('/')) {
      item.guess = take(token, token.find(',')).substr(1);
      if (item.guess.empty()) {
        throw source.error(item.guess, "a guess is missing after the slash");
      }
    }
    if (!token.empty() && token[0] != ',') {
      throw source.error(token, "a comma is missing before this");
    }
  } while (!take(token, 1).empty());
  return items;
}

LetterSet declare_letters(const SourceText& source, std::string_view token, Alphabet& alphabet) {
  LetterUnion letters;
  for (const LetterItem& item : parse_letters(source, token)) {
    if (item.kind == Kind::endmarker) {
      throw source.error(item.text, "an endmarker is not a letter",
                         fmt::format("the letter is written '{}'", item.text));
    }
    if (item.kind == Kind::all_but || !item.guess.empty()) {
      throw source.error(item.text, "a declaration must list its letters",
                         "all 256 bytes are written: alphabet bytes");
    }
    if (item.kind == Kind::set) {
      letters.add(item.set);
    } else if (equals_ignoring_case(item.text, "bytes")) {
      letters.add(LetterSet::bytes());
    } else if (item.spelling.size() > 1 && std::ranges::any_of(item.spelling, runtime::is_blank)) {
      throw source.error(item.text,
                         "a letter's name cannot hold a blank, as blanks separate names");
    } else {
      letters.add(LetterSet(alphabet.find_or_name(item.spelling)));
    }
  }
  return letters.set();
}

std::optional<Move> move_named(std::string_view text) {
  for (const Move move : {Move::left, Move::stay, Move::right}) {
    if (equals_ignoring_case(text, std::string{move_letter(move)})) {
      return move;
    }
  }
  return std::nullopt;
}

LetterSet added_letters(const std::vector<std::string>& options, Alphabet& alphabet,
                        const char* flag) {
  LetterUnion letters;
  for (const std::string& option : options) {
    const SourceText source(flag, option);
    for (const std::string_view token : tokenize(source, source.text())) {
      letters.add(declare_letters(source, token, alphabet));
    }
  }
  return letters.set();
}

void complete_alphabet(const std::vector<std::string>& options, model::Automaton& automaton) {
  automaton.alphabet.add(automaton.labels.letters() | added_letters(options, automaton.alphabet));
}

}  // namespace boustro
