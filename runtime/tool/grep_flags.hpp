// What to type in the place of grep's flags that Boustro lacks.
#pragma once

#include <string>
#include <string_view>

namespace boustro::runtime {

struct GrepFlag {
  std::string_view letters;  // each is a flag
  std::string_view names;    // with blanks between them
  std::string_view advice;
};

inline constexpr GrepFlag grep_flags[] = {
    {"E", "--extended-regexp", "write --dialect ere"},
    {"P", "--perl-regexp", "write --dialect pcre"},
    {"G", "--basic-regexp",
     R"(write --dialect ere, and drop the backslash of \( \) \{ \} \| \+ and \?)"},
    {"rRd", "--recursive --dereference-recursive --directories --include --exclude --exclude-dir",
     "name the files, as in: find DIR -type f -exec boustro filter -H ... {} +"},
    {"o", "--only-matching", "Boustro judges whole lines; pipe them to grep -o"},
    {"b", "--byte-offset", "-n prints the lines' numbers"},
    {"ABC", "--after-context --before-context --context",
     "Boustro prints no context; -n prints the lines' numbers"},
    {"aIU", "--text --binary --binary-files",
     "leave it out, as every file is read as text; --raw keeps CRs"},
    {"s", "--no-messages", "write 2>/dev/null"},
    {"z", "--null-data", "--whole takes each file as one word, or tr turns NULs into line ends"},
    {"Z", "--null", R"(pipe the names to: tr '\n' '\0')"},
    {"y", "", "write -i"},
    {"", "--regexp", "write -e"},
    {"", "--silent", "write -q"},
    {"", "--color --colour", "leave it out, as nothing is coloured"},
    {"", "--line-buffered", "leave it out, as the lines of a pipe are answered at once"},
};

// The end of a message about an unknown option, such as -rn or --color=auto. It may be empty.
inline std::string advice_on(const std::string& option) {
  const bool is_long = option.compare(0, 2, "--") == 0;
  const std::string name = option.substr(0, is_long ? option.find('=') : 2);
  for (const GrepFlag& flag : grep_flags) {
    const std::string names = " " + std::string(flag.names) + " ";
    if (is_long ? names.find(" " + name + " ") != std::string::npos
                : flag.letters.find(name.back()) != std::string_view::npos) {
      return "\n  help: for grep's " + name + ", " + std::string(flag.advice);
    }
  }
  return "";
}

}  // namespace boustro::runtime
