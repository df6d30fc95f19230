// UTF-8, UTF-16 and numbers, as far as word lists and messages need them.
#pragma once

#include <charconv>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace boustro::runtime {

constexpr char32_t last_code_point = 0x10FFFF;
constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

constexpr bool is_surrogate(char32_t code) {
  return code >= 0xD800 && code <= 0xDFFF;
}

constexpr bool is_continuation(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0) == 0x80;
}

// What separates letter names.
constexpr bool is_blank(char byte) {
  return byte == ' ' || byte == '\t' || byte == '\r' || byte == '\n';
}

constexpr std::size_t utf8_length(char32_t code) {
  return std::size_t{1} + (code >= 0x80 ? 1 : 0) + (code >= 0x800 ? 1 : 0) +
         (code >= 0x10000 ? 1 : 0);
}

inline std::string to_utf8(char32_t code) {
  const std::size_t length = utf8_length(code);
  std::string text(length, '\0');
  for (std::size_t at = length - 1; at > 0; --at, code >>= 6) {
    text[at] = static_cast<char>(0x80 | (code & 0x3F));
  }
  text[0] = static_cast<char>(length == 1 ? code : (0xF00U >> length) | code);
  return text;
}

// The character that the text starts with, if it is well-formed.
inline std::optional<char32_t> first_character(std::string_view text) {
  if (text.empty() || is_continuation(text[0])) {
    return std::nullopt;
  }
  const auto lead = static_cast<unsigned char>(text[0]);
  const std::size_t length =
      std::size_t{1} + (lead >= 0xC0 ? 1 : 0) + (lead >= 0xE0 ? 1 : 0) + (lead >= 0xF0 ? 1 : 0);
  char32_t code = length == 1 ? lead : lead & (0xFFU >> length);
  for (std::size_t at = 1; at < length; ++at) {
    if (at == text.size() || !is_continuation(text[at])) {
      return std::nullopt;
    }
    code = code << 6 | (static_cast<unsigned char>(text[at]) & 0x3FU);
  }
  if (utf8_length(code) != length || code > last_code_point || is_surrogate(code)) {
    return std::nullopt;
  }
  return code;
}

// The length of the text's longest start that is well-formed.
inline std::size_t utf8_prefix(std::string_view text) {
  std::size_t length = 0;
  while (const std::optional<char32_t> code = first_character(text.substr(length))) {
    length += utf8_length(*code);
  }
  return length;
}

inline std::string escape_byte(char byte) {
  const std::string_view named = "\n\r\t";
  if (const std::size_t at = named.find(byte); at != std::string_view::npos) {
    return {'\\', "nrt"[at]};
  }
  const std::string_view digits = "0123456789abcdef";
  const std::size_t value = static_cast<unsigned char>(byte);
  return {'\\', 'x', digits[value / 16], digits[value % 16]};
}

// Controls, and the characters that reorder or break a line, would make a message mislead.
constexpr bool is_printable(char32_t code) {
  const bool control = code < 0x20 || (code >= 0x7F && code < 0xA0);
  const bool layout = (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
  return !control && !layout && code != 0xFFFE && code != 0xFFFF;
}

// The text on one line, with escapes for controls and for bytes that are not UTF-8.
inline std::string printable(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const std::optional<char32_t> code = first_character(text);
    const bool plain = code && is_printable(*code);
    const std::size_t length = plain ? utf8_length(*code) : 1;
    shown += plain ? std::string(text.substr(0, length)) : escape_byte(text[0]);
    text.remove_prefix(length);
  }
  return shown;
}

inline std::string quoted_text(std::string_view text) {
  return "'" + printable(text) + "'";
}

inline std::optional<std::uint64_t> parse_number(std::string_view digits, int base = 10) {
  std::uint64_t value = 0;
  const char* const end = digits.data() + digits.size();
  const auto result = std::from_chars(digits.data(), digits.data() + digits.size(), value, base);
  return result.ec == std::errc() && result.ptr == end ? std::optional(value) : std::nullopt;
}

// The program that unpacks a file with this start. Null if it is not compressed.
inline const char* compressor_of(std::string_view start) {
  using namespace std::string_view_literals;
  constexpr std::pair<std::string_view, const char*> marks[] = {{"\x1F\x8B\x08", "gzip"},
                                                                {"\xFD\x37zXZ\0"sv, "xz"},
                                                                {"\x28\xB5\x2F\xFD", "zstd"},
                                                                {"\x04\x22\x4D\x18", "lz4"}};
  for (const auto& [mark, program] : marks) {
    if (start.substr(0, mark.size()) == mark) {
      return program;
    }
  }
  const bool is_bzip2 =
      start.size() >= 10 && start.substr(0, 3) == "BZh" && start.substr(4, 6) == "1AY&SY";
  return is_bzip2 ? "bzip2" : nullptr;
}

inline std::string describe_compressed(const std::string& program) {
  return "is compressed with " + program + "; `" + program + " -dc` unpacks it";
}

inline bool has_utf32_mark(std::string_view text) {
  using namespace std::string_view_literals;
  return text.substr(0, 4) == "\xFF\xFE\0\0"sv || text.substr(0, 4) == "\0\0\xFE\xFF"sv;
}

// Converts UTF-16 to UTF-8 chunk by chunk. A lone surrogate gives bytes that are not UTF-8.
class Utf16Decoder {
 public:
  // A decoder for text that starts with a UTF-16 byte-order mark, which the caller skips.
  static std::optional<Utf16Decoder> for_mark(std::string_view text) {
    const std::string_view mark = text.substr(0, 2);
    if (mark != "\xFF\xFE" && mark != "\xFE\xFF") {
      return std::nullopt;
    }
    return Utf16Decoder(mark == "\xFE\xFF");
  }

  explicit Utf16Decoder(bool big_endian) : big_endian_(big_endian) {}

  std::string decode(std::string_view chunk) {
    std::string text;
    for (const char byte : chunk) {
      const char32_t value = static_cast<unsigned char>(byte);
      if (has_half_) {
        append(big_endian_ ? half_ << 8 | value : value << 8 | half_, text);
      }
      half_ = value;
      has_half_ = !has_half_;
    }
    return text;
  }

  bool is_cut() const { return has_half_ || high_ != 0; }

 private:
  void append(char32_t unit, std::string& text) {
    const bool is_low = is_surrogate(unit) && unit >= 0xDC00;
    if (high_ != 0 && is_low) {
      unit = 0x10000 + ((high_ - 0xD800) << 10) + (unit - 0xDC00);
    } else if (high_ != 0) {
      text += to_utf8(high_);
    }
    high_ = is_surrogate(unit) && !is_low ? unit : 0;
    if (high_ == 0) {
      text += to_utf8(unit);
    }
  }

  bool big_endian_;
  bool has_half_ = false;
  char32_t half_ = 0;
  char32_t high_ = 0;
};

}  // namespace boustro::runtime
