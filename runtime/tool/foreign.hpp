// Finds the first letter of a word that is outside the alphabet, and says where it is.
#pragma once

#include <algorithm>
#include <string>

#include "runtime/io/lines.hpp"
#include "runtime/tool/kernels.hpp"

namespace boustro::runtime {

struct Place {
  std::string file;
  u64 line = 1;

  std::string at(u64 column) const {
    return printable(file) + ":" + std::to_string(line) + ":" + std::to_string(column);
  }
};

class ForeignLetter {
 public:
  ForeignLetter(const Instance& plan, Place start)
      : plan_(plan), place_(std::move(start)), row_(plan.decoder.width) {}

  void feed(std::string_view chunk) {
    if (!found_) {
      const size_t valid = has_decoder(plan_) ? decode(chunk) : scan(chunk);
      found_ = valid < chunk.size();
      chunk.remove_prefix(valid);
    }
    letter_ += chunk.substr(0, longest_shown - std::min(letter_.size(), longest_shown));
  }

  bool is_complete() const { return found_ && letter_.size() >= longest_shown; }

  // Call it once the word is known to be invalid.
  std::string describe(const char* severity, bool whole_file) const {
    std::string text = place_.at(column_) + ": " + severity + ": " + quoted_text(spelling()) +
                       " is not a letter of the alphabet; --alphabet adds letters";
    if (plan_.decoder.names != 0) {
      text +=
          "\n  help: this alphabet has letters of several characters, so a word is letters "
          "separated by blanks";
    }
    if (whole_file && (letter_ == "\n" || letter_ == "\r\n")) {
      text +=
          "\n  help: the word is invalid only for its final newline, which is a letter of a whole "
          "file; `run` without --whole takes each line as a word";
    }
    return text;
  }

 private:
  static constexpr size_t longest_shown = 64;

  std::string_view spelling() const {
    const std::string_view text = letter_;
    if (plan_.decoder.names != 0) {
      return text.substr(0, text.find_first_of(" \t\r\n"));
    }
    return text.substr(0, utf8_length(first_character(text).value_or(0)));
  }

  void pass(std::string_view text) {
    if (const u64 lines = count_line_ends(text); lines > 0) {
      place_.line += lines;
      column_ = 1;
      text.remove_prefix(text.rfind('\n') + 1);
    }
    const bool characters = has_decoder(plan_);
    column_ +=
        text.size() -
        (characters ? static_cast<u64>(std::count_if(text.begin(), text.end(), is_continuation))
                    : 0);
  }

  size_t scan(std::string_view chunk) {
    const size_t valid = find_in_set(plan_.host.isa, plan_.foreign, as_bytes(chunk));
    pass(chunk.substr(0, valid));
    return valid;
  }

  // Returns the length of the complete letters if a bad one follows them. An unfinished letter
  // stays in letter_.
  size_t decode(std::string_view chunk) {
    const Decoder& decoder = plan_.decoder;
    size_t complete = 0;
    for (size_t at = 0; at < chunk.size() && row_ != 0; ++at) {
      row_ = next_row(decoder_entry(decoder, row_, static_cast<u8>(chunk[at])));
      complete = row_ == decoder.width ? at + 1 : complete;
    }
    if (complete > 0) {
      pass(letter_);
      letter_.clear();
      pass(chunk.substr(0, complete));
    }
    if (row_ == 0) {
      return complete;
    }
    letter_ += chunk.substr(complete);
    return chunk.size();
  }

  const Instance& plan_;
  Place place_;
  u64 column_ = 1;
  u32 row_;
  bool found_ = false;
  std::string letter_;  // and some of what follows it
};

// Reads a file again from its start, for the message about its first foreign letter.
inline void reread(Input& input, ForeignLetter& letter) {
  input.seek(0);
  for (std::string_view chunk = input.next(); !chunk.empty(); chunk = input.next()) {
    letter.feed(chunk);
  }
}

inline std::string describe_foreign(const Instance& plan, std::string_view word, const Place& place,
                                    const char* severity, bool whole_file = false) {
  ForeignLetter letter(plan, place);
  letter.feed(word);
  return letter.describe(severity, whole_file);
}

// The letters of a valid word.
inline std::optional<u64> count_letters(const Instance& plan, std::string_view word) {
  Cursor cursor;
  cursor.decoder_row = plan.decoder.width;
  u64 count = 0;
  const auto add = [&](Bytes symbols) {
    count += admit(&plan, cursor, symbols) ? symbols.size : 0;
  };
  with_symbols(&plan, cursor, as_bytes(word), add);
  with_last_symbol(&plan, cursor, add);
  return cursor.invalid ? std::nullopt : std::optional(count);
}

}  // namespace boustro::runtime
