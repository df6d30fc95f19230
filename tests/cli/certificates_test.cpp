// `certify` and `verify`.
#include <fmt/core.h>

#include "runtime/tool/certificate.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/shell.hpp"

namespace boustro::testing {
namespace {

using ::testing::HasSubstr;

class Certificates : public ShellTest {
 protected:
  // The example has blocks of 36 letters, and rejects this word.
  void certify(std::size_t length) {
    std::mt19937 random(1);
    length_ = length;
    write("w", oracle::random_word(random, "ab", length - 3) + "baa");
    ASSERT_EQ(output_of("cp examples/third-from-end.2nfa a.2nfa; boustro certify a.2nfa w -o c"),
              "reject\n");
  }

  // Gives the file a right checksum, as a forger would.
  void write_sealed(const std::string& name, std::string bytes) const {
    bytes.resize(bytes.size() - runtime::checksum_digits - 1);
    runtime::Crc32 checksum;
    checksum.add(bytes);
    write(name, bytes + fmt::format("{:08x}\n", checksum.value()));
  }

  std::string with_flipped(std::initializer_list<std::size_t> letters) const {
    std::string bytes = contents("c");
    const std::size_t first = bytes.rfind("\nverdict") - (length_ + 7) / 8;
    for (const std::size_t letter : letters) {
      bytes[first + letter / 8] = static_cast<char>(bytes[first + letter / 8] ^ 1 << letter % 8);
    }
    return bytes;
  }

  void expect_abort(const std::string& command, const std::string& objection) const {
    const Outcome outcome = sh(command);
    EXPECT_EQ(outcome.out, "abort\n") << command;
    EXPECT_EQ(outcome.status, 1) << command;
    EXPECT_THAT(outcome.err, HasSubstr(objection)) << command;
  }

 private:
  std::size_t length_ = 0;
};

TEST_F(Certificates, HoldTheAnnotationAndGiveTheVerdictBack) {
  for (const std::size_t length : {3U, 36U, 72U, 1001U}) {
    certify(length);
    EXPECT_EQ(
        output_of("boustro verify a.2nfa w c; cat w | boustro verify a.2nfa - c --complement"),
        "reject\naccept\n");
  }
  output_of("cat w | boustro certify a.2nfa - -o piped --complement --engine bits; cmp c piped");
  EXPECT_EQ(output_of(": > e; boustro certify a.2nfa e -o c; boustro verify a.2nfa e c"),
            "reject\nreject\n");
}

TEST_F(Certificates, EveryForgedBitAbortsAndNamesItsBlock) {
  certify(77);
  for (std::size_t letter = 0; letter < 80; ++letter) {
    write_sealed("forged", with_flipped({letter}));
    const std::string engine = letter % 2 == 0 ? "dfa" : "bits";
    expect_abort("boustro verify a.2nfa w forged --engine " + engine,
                 letter < 77 ? fmt::format("block {} (", letter / 36 + 1) : "past the end");
  }
}

TEST_F(Certificates, AForgedVerdictOrLengthAborts) {
  certify(100);
  std::string bytes = contents("c");
  write_sealed("forged", bytes.replace(bytes.rfind("reject"), 6, "accept"));
  expect_abort("boustro verify a.2nfa w forged", "claims a verdict");
  expect_abort("boustro verify a.2nfa w forged --shard 2/2", "claims a verdict");
  expect_abort("(cat w; printf b) > longer; boustro verify a.2nfa longer c",
               "a word of 100 letters");
  expect_abort("cat longer | boustro verify a.2nfa - c", "a word of 100 letters");
  expect_abort("head -c 50 w | boustro verify a.2nfa - c", "a word of 100 letters");
  expect_abort("tr ab ba < w > other; boustro verify a.2nfa other c", "does not fit the word");
}

TEST_F(Certificates, ThreadsNameTheFirstBadBlock) {
  certify(4'000'000);
  EXPECT_EQ(output_of("boustro verify a.2nfa w c --threads 3"), "reject\n");
  // Block 55,555 is the last of the first thread's share, from which the second starts.
  for (const std::size_t block : {0U, 55'554U, 55'555U, 100'000U}) {
    write_sealed("forged", with_flipped({block * 36 + 7, 3'900'000}));
    for (const char* engine : {"dfa", "bits"}) {
      expect_abort(fmt::format("boustro verify a.2nfa w forged --threads 2 --engine {}", engine),
                   fmt::format("block {} (", block + 1));
    }
  }
}

TEST_F(Certificates, ShardsUnderGnuParallel) {
  certify(1000);
  const std::string all =
      "seq 4 | parallel --will-cite -k boustro verify a.2nfa w $CERT --shard {}/4";
  EXPECT_EQ(output_of("CERT=c; " + all), "ok 1/4\nok 2/4\nok 3/4\nok 4/4 reject\n");
  write_sealed("forged", with_flipped({300}));
  const Outcome outcome = sh("CERT=forged; " + all);
  EXPECT_EQ(outcome.out, "ok 1/4\nabort\nok 3/4\nok 4/4 reject\n");
  EXPECT_NE(outcome.status, 0);
  EXPECT_EQ(output_of("boustro verify a.2nfa w c --shard 50/99"), "ok 50/99\n");
  EXPECT_THAT(refusal("boustro verify a.2nfa w c --shard 0/4"), HasSubstr("K from 1"));
}

// Bit 5 of a block says that a path enters the restart state, which none does.
TEST_F(Certificates, AShardDoesNotStartFromATableThatNoWordHas) {
  certify(4 * 36 + 5);
  write_sealed("forged", with_flipped({36 + 5}));
  expect_abort("boustro verify a.2nfa w forged --engine dfa --shard 2/2", "block 2 (");
}

TEST_F(Certificates, AShardReadsNothingButItsShare) {
  certify(36 * 8);
  write("w", std::string(72, 'z') + contents("w").substr(72, 72) + std::string(144, 'z'));
  write("c", with_flipped({0, 35, 144, 287}));
  EXPECT_EQ(output_of("boustro verify a.2nfa w c --shard 2/4"), "ok 2/4\n");
}

TEST_F(Certificates, EachFaultHasItsOwnMessage) {
  certify(200);
  const std::string good = contents("c");
  const auto message = [&](const std::string& bytes) {
    write("bad", bytes);
    return refusal("boustro verify a.2nfa w bad");
  };
  EXPECT_THAT(message(with_flipped({5})), HasSubstr("is damaged: its checksum"));
  EXPECT_THAT(message(""), HasSubstr("is empty"));
  EXPECT_THAT(message("abb\n"), HasSubstr("not a Boustro certificate"));
  EXPECT_THAT(message(std::string(good).replace(20, 1, "2")), HasSubstr("format version 2"));
  EXPECT_THAT(message(std::string(good).replace(good.find("start 0"), 7, "start 1")),
              HasSubstr("is damaged"));
  for (std::size_t length = 1; length < good.size(); length += 17) {
    EXPECT_THAT(message(good.substr(0, length)), HasSubstr("cut short"));
  }
  EXPECT_THAT(refusal("boustro verify examples/ends-in-a.2nfa w c"),
              HasSubstr("is for another automaton: the two differ on the word 'a'"));
  EXPECT_THAT(refusal("boustro verify a.2nfa w c --alphabet c"), HasSubstr("another alphabet"));
}

TEST_F(Certificates, AnEquivalentSourceAcceptsThem) {
  certify(200);
  write("b.2nfa", oracle::kth_from_end(3, false).text());
  EXPECT_EQ(output_of("boustro verify b.2nfa w c"), "reject\n");
  EXPECT_EQ(
      output_of("boustro certify b.2nfa w -o d --construction two-way; boustro verify b.2nfa w d"),
      "reject\nreject\n");
  write("none.2nfa", "alphabet a b\nhead left-end\nstart q\nq a -> q R");
  write("empty.2nfa", "alphabet a b\nstart q");
  EXPECT_EQ(output_of("boustro certify none.2nfa w -o e; boustro verify empty.2nfa w e"),
            "reject\nreject\n");
}

TEST_F(Certificates, CountLettersAndNotBytes) {
  write("n.2nfa", "alphabet open close\nstart p\nfinal q\np any -> p R\np close -> q R");
  write("w", "open close\nclose  open close\n");
  EXPECT_EQ(output_of("boustro certify n.2nfa w -o c; for k in 1 2; do boustro verify n.2nfa w c "
                      "--shard $k/2; done"),
            "accept\nok 1/2\nok 2/2 accept\n");
  EXPECT_THAT(contents("c"), HasSubstr("length 00000000000000000005"));
}

TEST_F(Certificates, AnInvalidWordGetsNone) {
  certify(100);
  write("w", contents("w").replace(50, 1, "z"));
  for (const char* command : {"boustro certify a.2nfa w -o d", "boustro verify a.2nfa w c",
                              "cat w | boustro verify a.2nfa - c"}) {
    const Outcome outcome = sh(command);
    EXPECT_EQ(outcome.out, "invalid\n");
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr(":1:51: error: 'z'"));
  }
  EXPECT_EQ(output_of("ls -A"), "a.2nfa\nc\nexamples\nw\n");
}

TEST_F(Certificates, AKilledWriteLeavesNoFile) {
  EXPECT_EQ(output_of("mkfifo pipe; boustro certify examples/kozen.2nfa pipe -o c & exec 3> pipe\n"
                      "head -c 9000000 /dev/zero | tr '\\0' a >&3; kill -KILL $!; wait; ls -A"),
            "examples\npipe\n");
}

TEST_F(Certificates, Version1StillVerifies) {
  EXPECT_EQ(
      output_of(
          "boustro verify examples/third-from-end.2nfa $ROOT/tests/released/version1.{txt,cert}"),
      "accept\n");
}

TEST(Crc32, IsTheOneOfZlib) {
  runtime::Crc32 checksum;
  checksum.add("The quick brown fox jumps over the lazy dog");
  EXPECT_EQ(checksum.value(), 0x414FA339U);
}

}  // namespace
}  // namespace boustro::testing
