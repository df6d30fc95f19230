// The C interface: its answers, and its failures.
#include <boustro/boustro.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <array>
#include <memory>

namespace {

using ::testing::HasSubstr;
using Automaton = std::unique_ptr<boustro_automaton, decltype(&boustro_automaton_free)>;
using Recognizer = std::unique_ptr<boustro_recognizer, decltype(&boustro_recognizer_free)>;
using Text = std::unique_ptr<char, decltype(&boustro_text_free)>;

Automaton pattern(std::string_view text, std::array<const char*, 3> options = {}) {
  return {boustro_from_regex(text.data(), text.size(), options.data()), boustro_automaton_free};
}

Recognizer compiled(const Automaton& automaton, std::array<const char*, 3> options = {}) {
  return {boustro_jit(automaton.get(), options.data()), boustro_recognizer_free};
}

TEST(CInterface, AnswersAsTheLibraryDoes) {
  const Recognizer recognizer =
      compiled(pattern("AB+", {"ignore_case", "and_not=.{4}"}), {"engine=bits"});
  EXPECT_EQ(boustro_recognize(recognizer.get(), "abb", 3), BOUSTRO_ACCEPT);
  EXPECT_EQ(boustro_recognize(recognizer.get(), "abbb", 4), BOUSTRO_REJECT);
  EXPECT_EQ(boustro_recognize(recognizer.get(), nullptr, 0), BOUSTRO_REJECT);
  EXPECT_EQ(boustro_count_lines(recognizer.get(), "ab\nb\nab", 7), 2);
  EXPECT_EQ(boustro_viable(recognizer.get(), "abbbc", 5), 4);
  size_t length = 0;
  EXPECT_EQ(boustro_longest(recognizer.get(), "abbbc", 5, &length), 1);
  EXPECT_EQ(length, 3);
  uint8_t bits = 0;
  EXPECT_EQ(boustro_annotate(recognizer.get(), "ab", 2, &bits), BOUSTRO_ACCEPT);
  EXPECT_EQ(boustro_check(recognizer.get(), "ab", 2, &bits), BOUSTRO_ACCEPT);
  bits ^= 1;
  EXPECT_EQ(boustro_check(recognizer.get(), "ab", 2, &bits), BOUSTRO_INVALID);
}

TEST(CInterface, AStreamOutlivesItsRecognizer) {
  boustro_stream* stream = boustro_stream_new(compiled(pattern("ab")).get());
  boustro_stream_feed(stream, "a", 1);
  boustro_stream_feed(stream, "b", 1);
  EXPECT_EQ(boustro_stream_finish(stream), BOUSTRO_ACCEPT);
  boustro_stream_reset(stream);
  boustro_stream_feed(stream, "b", 1);
  EXPECT_EQ(boustro_stream_settled(stream), 1);
  boustro_stream_free(stream);
}

TEST(CInterface, ComparesAndWrites) {
  char* witness = nullptr;
  size_t size = 0;
  EXPECT_EQ(boustro_subset(pattern("a\\0?").get(), pattern("a").get(), nullptr, &witness, &size),
            0);
  EXPECT_EQ(std::string(Text(witness, boustro_text_free).get(), size), std::string("a\0", 2));
  EXPECT_EQ(boustro_equiv(pattern("aa*").get(), pattern("a+").get(), nullptr, nullptr, nullptr), 1);
  const Text text(boustro_convert(pattern("aa*").get(), "regex", nullptr), boustro_text_free);
  EXPECT_STREQ(text.get(), "a+\n");
  EXPECT_THAT(boustro_warning(pattern("\\<a").get(), 0), ::testing::NotNull());
}

TEST(CInterface, AFailureLeavesAMessage) {
  EXPECT_EQ(pattern("a("), nullptr);
  EXPECT_THAT(boustro_last_error(), HasSubstr(":1:2: error:"));
  for (const auto& [option, cause] : {std::pair("serch", "unknown option"),
                                      {"search=0", "stands alone"},
                                      {"max_memory=1G", "takes a number"}}) {
    EXPECT_EQ(pattern("a", {option}), nullptr);
    EXPECT_THAT(boustro_last_error(), HasSubstr(cause));
  }
  EXPECT_EQ(boustro_classify(compiled(pattern("a"), {"complement"}).get(), "a", 1), BOUSTRO_ERROR);
  EXPECT_EQ(boustro_recognize(nullptr, "a", 1), BOUSTRO_ERROR);
  EXPECT_THAT(boustro_last_error(), HasSubstr("NULL"));
}

TEST(CInterface, AnErrorHasItsCauseAndPosition) {
  EXPECT_EQ(boustro_parse_named("\na(", 3, "p.rules", nullptr), nullptr);
  size_t line = 0;
  size_t column = 0;
  EXPECT_STREQ(boustro_last_position(&line, &column), "p.rules");
  EXPECT_EQ(std::pair(line, column), std::pair(size_t{2}, size_t{2}));
  EXPECT_THAT(boustro_last_cause(), ::testing::Not(HasSubstr("error:")));
  EXPECT_EQ(boustro_last_cancelled(), 0);
}

TEST(CInterface, BuildsListsAndClassifies) {
  boustro_builder* builder = boustro_builder_new("[ab]");
  EXPECT_EQ(boustro_builder_add_state(builder, "only"), 0);
  boustro_builder_start(builder, 0);
  boustro_builder_final(builder, 0);
  boustro_builder_transition(builder, 0, "a", 0, 1);
  EXPECT_EQ(boustro_builder_transition(builder, 0, "b", 0, 257), BOUSTRO_ERROR);
  const Automaton built(boustro_builder_build(builder), boustro_automaton_free);
  boustro_builder_free(builder);
  EXPECT_THAT(Text(boustro_to_2nfa(built.get()), boustro_text_free).get(), HasSubstr("start only"));
  std::string words;
  const auto append = [](void* all, const char* word, size_t size) {
    static_cast<std::string*>(all)->append(word, size).append(";");
  };
  EXPECT_EQ(boustro_words(built.get(), 9, 2, nullptr, append, &words), 3);
  EXPECT_EQ(words, ";a;aa;");
  const Recognizer recognizer = compiled(built);
  EXPECT_EQ(boustro_accepts(recognizer.get(), "aa", 2), 1);
  EXPECT_EQ(boustro_rejects(recognizer.get(), "ab", 2), 1);
  EXPECT_EQ(boustro_rejects(recognizer.get(), "z", 1), 0);
  std::array<uint32_t, 3> rules = {9, 9, 9};
  EXPECT_EQ(boustro_classify_lines(recognizer.get(), "b\na\na", 5, rules.data(), 2), 3);
  EXPECT_THAT(rules, ::testing::ElementsAre(0, 1, 9));
}

TEST(CInterface, Cancels) {
  boustro_cancel* cancel = boustro_cancel_new();
  boustro_cancel_request(cancel);
  EXPECT_EQ(pattern("a{999}", {boustro_cancel_option(cancel)}), nullptr);
  EXPECT_EQ(boustro_last_cancelled(), 1);
  boustro_cancel_reset(cancel);
  EXPECT_NE(pattern("a{999}", {boustro_cancel_option(cancel)}), nullptr);
  const std::string copy = boustro_cancel_option(cancel);
  EXPECT_EQ(pattern("a", {copy.c_str()}), nullptr);
  EXPECT_THAT(boustro_last_error(), HasSubstr("boustro_cancel_option"));
  boustro_cancel_free(cancel);
}

}  // namespace
