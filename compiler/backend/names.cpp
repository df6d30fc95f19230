#include "backend/names.hpp"

#include <dlfcn.h>
#include <fmt/core.h>

#include <algorithm>

#include "boustro/error.hpp"
#include "runtime/io/text.hpp"
#include "source/source_text.hpp"

namespace boustro {
namespace {

constexpr std::string_view keywords =
    " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t"
    " char32_t class co_await co_return co_yield compl concept const const_cast consteval constexpr"
    " constinit continue decltype default delete do double dynamic_cast else enum explicit export"
    " extern false float for friend goto if inline int long mutable namespace new noexcept not"
    " not_eq nullptr operator or or_eq private protected public register reinterpret_cast requires"
    " restrict return short signed sizeof static static_assert static_cast struct switch template"
    " this thread_local throw true try typedef typeid typename typeof union unsigned using virtual"
    " void volatile wchar_t while xor xor_eq ";

// Macros, types and namespaces that a C++ program is likely to have at global scope.
constexpr std::string_view taken_names =
    " main std boustro linux unix i386 errno assert offsetof NULL EOF FILE BUFSIZ uint ulong ushort"
    " tm timespec timeval atexit alloca ";

// Those that the standard headers of a generated header take. The build finds them.
constexpr std::string_view included_names =
#include <global_names.inc>
    ;

bool is_listed(std::string_view list, const std::string& name) {
  return list.find(" " + name + " ") != std::string_view::npos;
}

bool is_identifier_character(char c) {
  return is_ascii_alnum(c) || c == '_';
}

// A namespace cannot share its name with a function, such as `index` or `log`.
bool is_in_c_library(const std::string& name) {
  void* library = dlopen("libm.so.6", RTLD_LAZY);
  const bool found = library != nullptr && dlsym(library, name.c_str()) != nullptr;
  if (library != nullptr) {
    dlclose(library);
  }
  return found;
}

std::string_view objection(const std::string& name) {
  if (name.empty() || !is_ascii_letter(name[0]) ||
      !std::ranges::all_of(name, is_identifier_character)) {
    return "is not an ASCII letter followed by letters, digits and underscores";
  }
  if (is_listed(keywords, name)) {
    return "is a keyword";
  }
  const bool reserved = name.ends_with("_t") || name.find("__") != std::string::npos;
  return reserved || is_listed(taken_names, name) || is_listed(included_names, name) ||
                 is_in_c_library(name)
             ? "is taken by C or C++"
             : "";
}

}  // namespace

void check_name(const std::string& name) {
  if (const std::string_view why = objection(name); !why.empty()) {
    throw Error(fmt::format("the name {} {}; try --name {}", runtime::quoted_text(name), why,
                            safe_name(name)));
  }
}

std::string safe_name(std::string_view wish) {
  std::string name;
  for (const char c : wish) {
    if (is_ascii_alnum(c)) {
      name += c;
    } else if (!name.empty() && name.back() != '_') {
      name += '_';
    }
  }
  if (name.ends_with('_')) {
    name.pop_back();
  }
  if (name.empty() || is_ascii_digit(name[0])) {
    name.insert(0, name.empty() ? "recognizer" : "recognizer_");
  }
  return objection(name).empty() ? name : name + "_recognizer";
}

}  // namespace boustro
