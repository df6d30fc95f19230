// Runs commands as a user would, in a folder of their own with `boustro` on the path.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>

namespace boustro::testing {

struct Outcome {
  int status;
  std::string out;
  std::string err;
};

inline std::string repeated(const std::string& text, std::size_t count) {
  std::string all;
  while (count-- > 0) {
    all += text;
  }
  return all;
}

class ShellTest : public ::testing::Test {
 protected:
  ShellTest();
  ~ShellTest() override;

  // The folder has a link `examples` to the project's, and $ROOT is the project's root.
  Outcome sh(const std::string& script) const;
  // The output of a script that must succeed.
  std::string output_of(const std::string& script) const;
  void write(const std::string& name, const std::string& bytes) const;
  std::string contents(const std::string& name) const;
  // Expects this output at each instruction level. It reports the test as skipped if this processor
  // lacks one, since the command would then run at a lower level and prove nothing.
  void expect_at_each_level(const std::string& command, const std::string& expected) const;
  // Asserts status 2 and no output, and returns the message.
  std::string refusal(const std::string& script) const;

 private:
  std::string folder_;
};

}  // namespace boustro::testing
