// The installed CMake package and pkg-config file, in the builds that users have.
#include <fmt/core.h>

#include "backend/llvm/llvm.hpp"
#include "tests/support/shell.hpp"

namespace boustro::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

constexpr const char* configure = "cmake -B out -G Ninja -DCMAKE_PREFIX_PATH=$PWD/prefix";
constexpr const char* for_firmware =
    "-DCMAKE_SYSTEM_NAME=Generic -DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY "
    "-DCMAKE_{C,CXX}_COMPILER=clang-19 -DCMAKE_{C,CXX}_COMPILER_TARGET=armv7m-none-eabi";

class CMakePackage : public ShellTest {
 protected:
  CMakePackage() {
    output_of("cmake --install $BUILD --prefix prefix");
    write("a.regex", "a+");
    write("empty.cpp", "int unused;");
  }

  // Writes a project with the oldest policies that every CMake still has.
  void project(const std::string& languages, const std::string& body) const {
    write("CMakeLists.txt", fmt::format("cmake_minimum_required(VERSION 3.10)\nproject(user {})\n"
                                        "find_package(boustro REQUIRED)\n{}\n",
                                        languages, body));
  }

  void call(const std::string& arguments) const {
    project("CXX",
            fmt::format("add_library(app empty.cpp)\nboustro_add_recognizer(app {})", arguments));
  }

  void build(const std::string& target, const std::string& settings = "") const {
    output_of(fmt::format("{} {}; cmake --build out --target {}", configure, settings, target));
  }

  // Expects the header that the command gives for these arguments.
  void expect_header(const std::string& name, const std::string& arguments) const {
    build(fmt::format("app_{}_recognizer", name));
    output_of(fmt::format(
        "boustro compile {1} --emit cpp -o {0}.hpp; cmp {0}.hpp out/app_recognizers/{0}.hpp", name,
        arguments));
  }

  // CMake breaks a message into lines, and this joins them again.
  std::string error(const std::string& settings = "") const {
    return output_of(fmt::format("if {} {} 2> log; then exit 1; fi; tr -s ' \\n' ' ' < log",
                                 configure, settings));
  }
};

TEST_F(CMakePackage, KeywordsComeInAnyOrder) {
  write("h.regex", R"(\h+)");
  for (const char* arguments : {"SOURCE h.regex NAME n EMIT cpp DIALECT pcre OPTIONS --search -i",
                                "OPTIONS --search -i DIALECT pcre EMIT cpp NAME n SOURCE h.regex",
                                "OPTIONS --search NAME n OPTIONS -i SOURCE h.regex DIALECT pcre"}) {
    call(arguments);
    expect_header("n", "h.regex --dialect pcre --search -i");
  }
}

TEST_F(CMakePackage, AValueMaySpellAKeywordOrAFalseConstant) {
  write("NAME", "start s\nfinal s\ns a -> s R\n");
  output_of("cp NAME off");
  call("SOURCE NAME NAME OPTIONS");
  expect_header("OPTIONS", "NAME");
  call("SOURCE off NAME no");
  expect_header("no", "off");
  write("g.abnf", "first = \"a\"\nDIALECT = \"b\"\n");
  call("OPTIONS --rule DIALECT SOURCE g.abnf");
  expect_header("g", "g.abnf --rule DIALECT");
}

TEST_F(CMakePackage, OptionsArriveAsTyped) {
  write("it's [a.regex", "(?s).*");
  std::string in_cmake = "SOURCE \"it's [a.regex\" NAME n OPTIONS";
  std::string in_shell = "\"it's [a.regex\"";
  int count = 0;
  for (const char* pattern : {"OPTIONS", "SOURCE", "DEPENDS", "USES_TERMINAL", "OFF", "--and", "",
                              ">", "&&", R"(\[a)", "x;y", "'\"", "#", "a\nb", "[$(x)]", "[${x}]"}) {
    write(std::to_string(++count), pattern);
    in_cmake += fmt::format(" --and-not [=[{}]=]", pattern);
    in_shell += fmt::format(" --and-not \"$(cat {})\"", count);
  }
  call(in_cmake + " EMIT cpp OPTIONS --optimize $<IF:1,size,speed> --and-not [$<1:$><>]");
  expect_header("n", in_shell + " --optimize size --and-not '[$<>]'");
}

TEST_F(CMakePackage, ABadCallIsRefusedWithItsCause) {
  for (const auto& [arguments, cause] :
       {std::pair("NAME a", "SOURCE <file> is missing"),
        {"a.regex", "\"a.regex\" is none of SOURCE"},
        {"SOURCE a.regex b.regex", "SOURCE takes one value"},
        {"SOURCE a.regex SOURCE b.regex", "SOURCE is given twice"},
        {"SOURCE a.regex DIALECT ${unset}", "DIALECT needs a value"},
        {"SOURCE a.regex DIALECT ${unset} OPTIONS --search", "DIALECT takes one value"},
        {"SOURCE a.regex EMIT off", "EMIT is cpp or obj"},
        {"SOURCE a.regex NAME a/b", "NAME is a letter"},
        {"SOURCE a.regex)\nboustro_add_recognizer(app SOURCE b/a.regex", "another NAME"}}) {
    call(arguments);
    EXPECT_THAT(error(), HasSubstr(cause));
  }
  call("SOURCE a.regex DIALECT \"${unset}\"");
  EXPECT_THAT(sh(fmt::format("{} && cmake --build out 2>&1", configure)).out,
              HasSubstr("--dialect"));
}

TEST_F(CMakePackage, AHeaderWorksFromAnotherFolderAndUnderATakenName) {
  output_of("mkdir sub; cp a.regex sub/log.regex");
  write("sub/CMakeLists.txt",
        "boustro_add_recognizer(app SOURCE log.regex OPTIONS --optimize size)");
  write("main.cpp", "#include \"log.hpp\"\nint main() { return !log_recognizer::accepts(\"a\"); }");
  project("CXX", "add_executable(app main.cpp)\nadd_subdirectory(sub)");
  build("app");
  output_of("out/app");
}

TEST_F(CMakePackage, AnObjectPassesThroughAnObjectLibraryAndHidesNoSystemHeader) {
  if (!has_llvm()) {
    GTEST_SKIP() << "built without LLVM";
  }
  output_of("mkdir sub; cp a.regex sub/string.regex");
  write("sub/CMakeLists.txt", R"(add_library(parts OBJECT parts.c)
    boustro_add_recognizer(parts SOURCE string.regex EMIT obj OPTIONS --calls recognize))");
  write("sub/parts.c", R"(#include <string.h>
    #include "string.h"
    int holds(const char* word) { size_t (*size)(const char*) = strlen; return string_accepts(word, size(word)); })");
  write("main.c",
        R"(int holds(const char*); int main(void) { return !holds("aa") || holds("b"); })");
  project("C",
          "add_subdirectory(sub)\nadd_executable(app main.c)\ntarget_link_libraries(app parts)");
  build("app");
  output_of("out/app");
}

TEST_F(CMakePackage, FirmwareOf32BitsGetsAHeaderButNoObject) {
  call("SOURCE a.regex OPTIONS --optimize size");
  build("app_a_recognizer", fmt::format("-Werror=dev {}", for_firmware));
  EXPECT_THAT(contents("out/app_recognizers/a.hpp"), HasSubstr("namespace a {"));
  call("SOURCE a.regex EMIT obj");
  EXPECT_THAT(error(), HasSubstr("another architecture or system; use EMIT cpp"));
}

TEST_F(CMakePackage, TheLibraryServesCAloneWithoutFileSets) {
  write("main.c", "#include <boustro/boustro.h>\nint main(void) { return !boustro_last_error(); }");
  // The exported files ask this variable whether CMake has file sets.
  write("old.cmake", "set(CMAKE_VERSION 3.20.0)");
  // C++ is enabled, but not in the program's folder.
  output_of("mkdir sub; echo 'enable_language(CXX)' > sub/CMakeLists.txt");
  project("C", R"(add_subdirectory(sub)
    add_executable(app main.c)
    target_link_libraries(app boustro::boustro))");
  build("app", "-DCMAKE_PROJECT_INCLUDE=$PWD/old.cmake");
  output_of("out/app");
}

TEST_F(CMakePackage, TheLibraryRaisesTheStandardOfCpp) {
  write("empty.cpp", "static_assert(__cplusplus >= 201703L);");
  project("CXX", "add_library(app empty.cpp)\ntarget_link_libraries(app boustro::boustro)");
  build("app", "-DCMAKE_CXX_STANDARD=11");
}

using PackageFolders = ShellTest;

TEST_F(PackageFolders, MayBeAbsolute) {
  const std::string flags = output_of(R"(mkdir -p 'my prefix' 'my lib/pkgconfig' 'my include'
    cmake -S $ROOT -B out -G Ninja -DBOUSTRO_{TESTS,JIT,PYTHON}=OFF "-DCMAKE_INSTALL_PREFIX=$PWD/my prefix" \
      "-DCMAKE_INSTALL_LIBDIR=$PWD/my lib" "-DCMAKE_INSTALL_INCLUDEDIR=$PWD/my include" > log
    cp out/compiler/boustro.pc 'my lib/pkgconfig'
    PKG_CONFIG_PATH="$PWD/my lib/pkgconfig" pkg-config --cflags --libs-only-L boustro |
      xargs -n1 | cut -c3- | xargs -d'\n' realpath -e --relative-to=.)");
  EXPECT_EQ(flags, "my include\nmy lib\n");
  EXPECT_THAT(output_of("find out -name boustro-targets.cmake -exec grep BASE_DIRS {} +"),
              HasSubstr("\"${_IMPORT_PREFIX}/../my include\""));
}

using ChosenCompiler = ShellTest;

TEST_F(ChosenCompiler, GivesAStaticExecutable) {
  EXPECT_EQ(output_of("CXX='g++ -static' boustro compile -e 'a+' -o a; ./a run --word aa"),
            "accept\n");
  EXPECT_THAT(output_of("readelf -l a"), Not(HasSubstr("INTERP")));
}

TEST_F(ChosenCompiler, GivesAnExecutableForAnotherProcessor) {
  if (sh("type aarch64-linux-gnu-g++ qemu-aarch64").status != 0) {
    GTEST_SKIP() << "no cross compiler or no emulator; ./dev aarch64 installs them";
  }
  EXPECT_EQ(output_of(R"(CXX='aarch64-linux-gnu-g++ -static' boustro compile -e 'a+' -o a
    printf 'aa\nab\n' | qemu-aarch64 ./a filter)"),
            "aa\n");
}

}  // namespace
}  // namespace boustro::testing
