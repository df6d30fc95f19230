#include "tests/bench/inputs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "runtime/io/text.hpp"

namespace bench {
namespace {

constexpr std::string_view lower = "abcdefghijklmnopqrstuvwxyz";
constexpr std::string_view hex = "0123456789abcdef";

std::size_t between(Random& random, std::size_t least, std::size_t most) {
  return least + random() % (most - least + 1);
}

std::string letters(Random& random, std::string_view alphabet, std::size_t least,
                    std::size_t most) {
  std::string text(between(random, least, most), ' ');
  std::ranges::generate(text, [&] { return alphabet[random() % alphabet.size()]; });
  return text;
}

std::string_view pick(Random& random, std::initializer_list<std::string_view> choices) {
  return choices.begin()[random() % choices.size()];
}

// One line in ten gets a wrong character.
std::string sometimes_spoilt(Random& random, std::string line) {
  if (random() % 10 == 0) {
    line[random() % line.size()] = 'x';
  }
  return line + "\n";
}

std::string address(Random& random) {
  std::string text = std::to_string(random() % 256);
  for (int part = 1; part < 4; ++part) {
    text += "." + std::to_string(random() % 256);
  }
  return text;
}

std::string csv_field(Random& random) {
  switch (random() % 4) {
    case 0:
      return std::to_string(random() % 1'000'000);
    case 1: {
      std::string text = "\"" + letters(random, "abcdefghij ,", 4, 24);
      text += random() % 4 == 0 ? "\"\"" : "";
      return text + letters(random, lower, 0, 8) + "\"";
    }
    default:
      return letters(random, lower, 2, 12);
  }
}

}  // namespace

std::string generate(Generator generator, std::size_t size) {
  Random random(1);
  std::string text;
  while (text.size() < size) {
    text += generator(random);
  }
  return text;
}

std::string csv_record(Random& random) {
  std::string record;
  for (int field = 0; field < 8; ++field) {
    record += csv_field(random) + (field < 7 ? "," : "\n");
  }
  return record;
}

std::string mixed_scripts(Random& random) {
  constexpr std::array<char32_t, 7> scripts = {'a', 'a', 'a', 0x3B1, 0x430, 0x4E00, 0x1F600};
  const char32_t first = scripts.at(random() % scripts.size());
  std::string word;
  for (std::size_t left = between(random, 2, 9); left > 0; --left) {
    word += boustro::runtime::to_utf8(first + static_cast<char32_t>(random() % 24));
  }
  return word + " ";
}

std::string log_line(Random& random) {
  std::string line = address(random) + " - ";
  line += random() % 4 == 0 ? letters(random, lower, 3, 8) : "-";
  const std::uint64_t time = random();
  line += fmt::format(" [{:02}/Oct/2026:{:02}:{:02}:{:02} +0000] \"", 1 + time % 31, time % 24,
                      time % 59, time % 53);
  line += std::string(pick(random, {"GET", "GET", "GET", "POST", "PUT", "HEAD"})) + " /";
  line += random() % 200 == 0 ? "checkout/confirm"
                              : pick(random, {"shop/", "checkout/", "static/", "api/v1/"});
  line += letters(random, lower, 3, 24) + " HTTP/1.1\" ";
  line += std::string(pick(random, {"200", "200", "304", "404"})) + " ";
  line += std::to_string(random() % 90'000) + " \"";
  line += random() % 2 == 0 ? "-" : "https://example.org/" + letters(random, lower, 0, 20);
  return line +
         fmt::format("\" \"{}\"\n",
                     pick(random, {"curl/7.88.1", "Mozilla/5.0 (X11; Linux x86_64) Firefox/128.0",
                                   "Wget/1.21"}));
}

std::string ipv4_line(Random& random) {
  return sometimes_spoilt(random, address(random));
}

std::string uuid_line(Random& random) {
  std::string line = letters(random, hex, 36, 36);
  line[8] = line[13] = line[18] = line[23] = '-';
  return sometimes_spoilt(random, line);
}

std::string password_line(Random& random) {
  return letters(random, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLM0123456789!#%+", 6, 26) + "\n";
}

std::string timestamp_line(Random& random) {
  const std::uint64_t time = random();
  std::string line = fmt::format("{}-{:02}-{:02}T{:02}:{:02}:{:02}", 1990 + time % 41,
                                 1 + time % 11, 1 + time % 29, time % 23, time % 59, time % 53);
  line += random() % 2 == 0 ? "." + letters(random, "0123456789", 3, 6) : "";
  line += pick(random, {"Z", "Z", "+01:00", "-08:00"});
  return sometimes_spoilt(random, line);
}

std::string base64_line(Random& random) {
  return letters(random, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/", 76,
                 76) +
         "\n";
}

std::string ab_line(Random& random) {
  return letters(random, "ab", 20, 60) + "\n";
}

std::string ab_letters(Random& random) {
  return letters(random, "ab", 1024, 1024);
}

std::string binary_digits(Random& random) {
  return letters(random, "01", 1024, 1024);
}

std::string spaced_letters(Random& random) {
  constexpr std::size_t distance = 25;
  std::string piece = std::string(distance, 'a') + ab_letters(random);
  for (std::size_t at = distance; at < piece.size(); ++at) {
    piece[at] = piece[at - distance] == 'b' ? 'a' : piece[at];
  }
  return piece;
}

std::string ab_record(Random& random) {
  std::string record = letters(random, "ab", 27, 56);
  record[record.size() - 22] = 'a';
  return record + "c";
}

namespace {

// Offers each eighth position or so to `place`, which prepares the letters around it for a c.
template <class Place>
std::string with_marks(Random& random, Place place) {
  constexpr std::size_t margin = 32;
  std::string piece = ab_letters(random);
  std::vector<bool> is_fixed(piece.size());
  const auto fix = [&](std::size_t at, char letter) {
    const bool is_free = !is_fixed[at] || piece[at] == letter;
    piece[at] = is_free ? letter : piece[at];
    is_fixed[at] = true;
    return is_free;
  };
  for (std::size_t at = margin; at + margin < piece.size(); ++at) {
    if (random() % 7 == 0 && !is_fixed[at] && place(fix, at)) {
      fix(at, 'c');
    }
  }
  return piece;
}

}  // namespace

std::string letters_with_marks(Random& random) {
  return with_marks(random, [](auto fix, std::size_t at) { return fix(at + 20, 'a'); });
}

std::string marks_for_either_side(Random& random) {
  return with_marks(random, [&](auto fix, std::size_t at) {
    return random() % 2 == 0 ? fix(at + 20, 'a') : fix(at - 20, 'b');
  });
}

std::string unpaired_marks(Random& random) {
  return with_marks(random, [](auto fix, std::size_t at) { return fix(at - 25, 'a'); });
}

std::string marks_after_mixed_letters(Random& random) {
  return with_marks(random, [](auto fix, std::size_t at) { return fix(at - 27, 'a'); });
}

std::string five_sweeps_piece(Random& random) {
  std::string piece =
      std::string(220, 'a') + std::string(231, 'b') + std::string(220, 'c') + std::string(231, 'd');
  std::shuffle(piece.begin(), piece.end(), random);
  return piece;
}

}  // namespace bench
