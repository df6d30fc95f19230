// Generated code in other people's builds, and the installed package.
#include <fmt/core.h>

#include "backend/llvm/llvm.hpp"
#include "tests/support/shell.hpp"

namespace boustro::testing {
namespace {

using ::testing::HasSubstr;

class Guest : public ShellTest, public ::testing::WithParamInterface<std::string> {};

TEST_P(Guest, HeadersCompileCleanlyAndRun) {
  EXPECT_EQ(output_of("$ROOT/tests/backend/guest.sh boustro " + GetParam() + " && ./guest"),
            "all right\n");
}

INSTANTIATE_TEST_SUITE_P(
    Compilers, Guest,
    ::testing::Values("g++ -std=c++17 -O2 -fno-exceptions -funsigned-char",
                      "g++ -std=c++20 -O0 -fsigned-char",
                      "g++ -std=c++17 -O1 -fsanitize=undefined -fno-sanitize-recover=all",
                      "clang++-19 -std=c++17 -O0 -fsigned-char",
                      "clang++-19 -std=c++20 -O2 -fno-exceptions -funsigned-char"));

using Names = ShellTest;

TEST_F(Names, ThatCppCannotUseAreRefusedOrRespelt) {
  for (const auto& [name, cause] : {std::pair("class", "is a keyword; try --name class_recognizer"),
                                    {"index", "is taken"},
                                    {"a-b", "--name a_b"},
                                    {"3d", "ASCII letter"}}) {
    EXPECT_THAT(refusal(fmt::format("boustro compile -e a --emit cpp --name {} -o a.hpp", name)),
                HasSubstr(cause));
  }
  EXPECT_THAT(output_of("boustro compile -e a --emit cpp -o int.hpp; cat int.hpp"),
              HasSubstr("namespace int_recognizer {"));
}

TEST_F(Names, OfFilesAndPatternsStayText) {
  const std::string pattern = R"('a*/ @NAME@ /* ??/'$'\n#error\r''"\\')";
  output_of("boustro compile -e " + pattern +
            " --emit cpp -o r.hpp; c++ -std=c++17 -Wall -Werror -fsyntax-only -x c++ r.hpp");
  if (has_llvm()) {
    output_of("boustro compile -e " + pattern +
              " --emit obj -o r.o; cc -std=c99 -Wall -Werror -fsyntax-only r.h\n"
              "boustro compile -e " +
              pattern + " --emit llvm -o r.ll; clang-19 -w -c r.ll");
  }
  EXPECT_THAT(output_of("boustro compile -e " + pattern + " -o r; ./r --help"),
              HasSubstr(R"(a*/ @NAME@ /* ??/\n#error\r"\\.)"));
}

class Package : public ShellTest {
 protected:
  // The prefix is moved after installing, and the examples are copied out of the checkout.
  Package() {
    output_of("cmake --install $BUILD --prefix first; mv first prefix; cp -rL examples own");
  }

  void build(const std::string& project) const {
    output_of(fmt::format(
        "cmake -S own/{0} -B {0} -G Ninja -DCMAKE_PREFIX_PATH=$PWD/prefix; cmake --build {0}",
        project));
  }
};

TEST_F(Package, AnEmbeddedHeaderFollowsItsSourceAndTheCompiler) {
  build("embed");
  EXPECT_EQ(output_of("printf 'Tr0ub4dor+3x\\nPassWord+123\\n' | embed/embed"), "strong\nweak\n");
  EXPECT_THAT(output_of("cmake --build embed"), HasSubstr("no work to do"));
  EXPECT_THAT(output_of("touch prefix/bin/boustro; cmake --build embed -- -n"),
              HasSubstr("Compiling the recognizer password"));
  EXPECT_EQ(
      output_of(
          "sed -i 's/NAME password/& OPTIONS --search --and-not z/' own/embed/CMakeLists.txt\n"
          "cmake --build embed -- embed_password_recognizer > /dev/null; echo 'a+' > "
          "own/password.regex\n"
          "cmake --build embed > /dev/null; printf 'bab\\nzaz\\n' | embed/embed"),
      "strong\nweak\n");
}

TEST_F(Package, ALexer) {
  build("lexer");
  EXPECT_EQ(
      output_of("echo 'if (iffy) /* no */ x >>= 1.5e+3;' | lexer/lexer | paste -sd,"),
      "keyword if,operator (,name iffy,operator ),name x,operator >>=,number 1.5e+3,operator ;\n");
}

TEST_F(Package, AJitHost) {
  build("jit-host");
  EXPECT_EQ(output_of("jit-host/jit_host own/third-from-end.2nfa < own/words.txt"), "abb\nbbabb\n");
  EXPECT_EQ(output_of("test -f prefix/share/man/man1/boustro.1; nm -DC --defined-only "
                      "prefix/lib*/libboustro.so | grep -c 'llvm::' || true"),
            "0\n");
}

TEST_F(Package, TheLibraryFromCThroughPkgConfig) {
  build("c-library");
  EXPECT_EQ(output_of("printf 'a warning\\nfine\\n' | c-library/c_library error 'warn(ing)?'"),
            "2\n0\n");
  EXPECT_THAT(refusal("c-library/c_library 'a('"), HasSubstr("no closing"));
  output_of(
      "cc -std=c99 -pedantic -Wall -Wextra -Werror -fsyntax-only prefix/include/boustro/boustro.h");
}

#ifdef BOUSTRO_PYTHON
TEST_F(Package, ThePythonModule) {
  EXPECT_EQ(output_of("PYTHONPATH=$(echo prefix/lib/python*/site-packages) " BOUSTRO_PYTHON
                      " -c 'import boustro; print(boustro.words(boustro.from_regex(\"a|b\")))'"),
            "['a', 'b']\n");
}
#endif

TEST_F(Package, AProgramInC) {
  if (!has_llvm()) {
    GTEST_SKIP() << "built without LLVM";
  }
  build("c-object");
  EXPECT_EQ(output_of("echo é | c-object/c_object; printf '\\xe9' | c-object/c_object"),
            "UTF-8\nnot UTF-8\n");
}

}  // namespace
}  // namespace boustro::testing
