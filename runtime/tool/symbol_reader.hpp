// Reads a file's word as symbols, a chosen number at a time, so that callers can keep to blocks.
#pragma once

#include <string>
#include <vector>

#include "runtime/io/output.hpp"
#include "runtime/tool/long_word.hpp"

namespace boustro::runtime {

class SymbolReader {
 public:
  SymbolReader(const Instance& plan, const std::string& path)
      : plan_(plan), input_(path), letter_(plan, {input_.name()}) {
    cursor_.decoder_row = plan.decoder.width;
  }

  // Whether a letter's position in the file is known without reading up to it.
  bool is_random_access() const { return input_.seekable() && !has_decoder(plan_); }
  u64 file_size() const { return input_.size(); }
  // Bytes outside the alphabet pass as symbols, for the kernels to find.
  bool failed_to_decode() const { return cursor_.invalid; }

  // Fewer than `count` only at the end of the word. Valid until the next call.
  Bytes take(size_t count) {
    if (is_random_access()) {
      return as_bytes(input_.next_whole(count));
    }
    symbols_.erase(symbols_.begin(), symbols_.begin() + static_cast<std::ptrdiff_t>(taken_));
    while (symbols_.size() < count && !ended_) {
      read_more();
    }
    taken_ = smaller(count, symbols_.size());
    return {symbols_.data(), taken_};
  }

  // From the start of the word.
  void skip(u64 count) {
    if (is_random_access()) {
      return input_.seek(count);
    }
    for (size_t taken = 1; count > 0 && taken > 0; count -= taken) {
      taken = take(static_cast<size_t>(std::min<u64>(count, Input::window))).size;
    }
  }

  std::shared_ptr<const void> keeper_of(Bytes symbols) const {
    return input_.keeper_of(symbols.data);
  }
  void release() { input_.release(); }

  int report_invalid() {
    if (input_.seekable()) {
      reread(input_, letter_);
    }
    print(verdict_line(Verdict::invalid));
    report(letter_.describe("error", true));
    return error_status;
  }

 private:
  void read_more() {
    const std::string_view chunk = input_.next(size_t{1} << 20);
    const auto keep = [&](Bytes symbols) {
      symbols_.insert(symbols_.end(), symbols.begin(), symbols.end());
    };
    if (!input_.seekable() && has_invalid_words(plan_)) {
      letter_.feed(chunk);
    }
    with_symbols(&plan_, cursor_, as_bytes(chunk), keep);
    if (chunk.empty()) {
      with_last_symbol(&plan_, cursor_, keep);
    }
    ended_ = chunk.empty() || cursor_.invalid;
  }

  const Instance& plan_;
  Input input_;
  ForeignLetter letter_;
  Cursor cursor_;
  std::vector<u8> symbols_;
  size_t taken_ = 0;
  bool ended_ = false;
};

}  // namespace boustro::runtime
