// The `verify` command. A block is checked from the bits of the block before it, and when every
// block passes, all are right by induction. So threads and shards need nothing from each other.
#pragma once

#include <future>
#include <string>
#include <vector>

#include "runtime/tool/certificate.hpp"
#include "runtime/tool/options.hpp"
#include "runtime/tool/symbol_reader.hpp"

namespace boustro::runtime {

struct Shard {
  u64 number = 1;
  u64 count = 1;

  static Shard parse(const std::string& text) {
    const size_t slash = text.find('/');
    const u64 number = parse_number(text.substr(0, slash)).value_or(0);
    const u64 count =
        slash == std::string::npos ? 0 : parse_number(text.substr(slash + 1)).value_or(0);
    if (number < 1 || number > count || count > UINT32_MAX) {
      throw Failure("--shard takes K/N with K from 1 to N, such as 2/8, not " + quoted_text(text));
    }
    return {number, count};
  }

  // Where the share of shard `before` + 1 begins.
  u64 border(u64 before, u64 blocks) const {
    return blocks / count * before + blocks % count * before / count;
  }
};

// The kernels must be those of the certificate's subject, and not complemented.
class VerifyCommand {
 public:
  VerifyCommand(const AnnotationKernels& kernels, Certificate& certificate,
                const ToolOptions& options)
      : kernels_(kernels),
        plan_(*kernels.plan()),
        certificate_(certificate),
        options_(options),
        shard_(options.shard.empty() ? Shard{} : Shard::parse(options.shard)),
        word_(plan_, options.files.at(0)),
        workers_(&plan_, options.threads) {}

  int operator()() {
    // A shard reads only its share, so it cannot add up the checksum.
    std::future<void> intact;
    if (shard_.count == 1) {
      const bool aside = workers_.count_for(certificate_.letters()) > 1;
      const auto policy =
          aside ? std::launch::async | std::launch::deferred : std::launch::deferred;
      intact = std::async(policy, [&] { certificate_.check_intact(); });
    }
    const Finding finding = check_share();
    word_.release();
    if (intact.valid()) {
      intact.get();
    }
    return announce(finding);
  }

 private:
  struct Finding {
    bool invalid = false;
    std::string objection;

    bool passes() const { return !invalid && objection.empty(); }
  };

  // Bits from a byte border, of which bit `first` belongs to the first letter in question.
  struct Window {
    const u8* bits;
    u64 first;
  };

  u64 length() const { return plan_.block; }
  bool is_last_shard() const { return shard_.number == shard_.count; }

  int announce(const Finding& finding) {
    if (finding.invalid) {
      return word_.report_invalid();
    }
    if (!finding.passes()) {
      print("abort\n");
      report("abort: " + finding.objection);
      return 1;
    }
    std::string line = options_.shard.empty() ? ""
                                              : "ok " + std::to_string(shard_.number) + "/" +
                                                    std::to_string(shard_.count);
    if (!is_last_shard()) {
      print(line + "\n");
      return 0;
    }
    line += line.empty() ? "" : " ";
    print(line.append(verdict_line(swapped_if(options_.swap, certificate_.verdict()))));
    return 0;
  }

  Finding wrong_length() const {
    return {word_.failed_to_decode(), "the certificate is for a word of " +
                                          std::to_string(certificate_.letters()) +
                                          " letters, and this word has another length"};
  }

  Finding bad_block(u64 block) const {
    const u64 last = std::min((block + 1) * length(), certificate_.letters());
    return {false, "the annotation does not fit the word: block " + std::to_string(block + 1) +
                       " (letters " + std::to_string(block * length() + 1) + " to " +
                       std::to_string(last) + ") is the first bad one" +
                       (shard_.count > 1 ? " that this shard sees" : "")};
  }

  // The bits of the letters from block `first` up to `end`, and of the block before them.
  Window window(u64 first, u64 end) {
    const u64 from = (first == 0 ? 0 : first - 1) * length();
    return {certificate_.bits(from, end), first * length() - from / 8 * 8};
  }

  Finding check_share() {
    if (word_.is_random_access() && word_.file_size() != certificate_.letters()) {
      return wrong_length();
    }
    const u64 blocks = certificate_.letters() / length();
    const u64 end = shard_.border(shard_.number, blocks);
    const u64 batch = Input::window / length() + 1;
    u64 block = shard_.border(shard_.number - 1, blocks);
    word_.skip(block * length());
    try {
      for (; block < end && finding_.passes(); block += batch) {
        check_batch(block, std::min(batch, end - block));
      }
      workers_.drain();
    } catch (...) {
      workers_.abandon();
      throw;
    }
    return finding_.passes() && is_last_shard() ? check_end(blocks) : finding_;
  }

  void note(const Finding& finding) { finding_ = finding_.passes() ? finding : finding_; }

  void check_batch(u64 first, u64 count) {
    const Bytes symbols = word_.take(count * length());
    if (symbols.size < count * length()) {
      workers_.drain();
      return note(wrong_length());
    }
    const Window bits = window(first, (first + count) * length());
    const std::pair keepers(word_.keeper_of(symbols), certificate_.keeper_of(bits.bits));
    const u64 piece = Workers::piece / length() + 1;
    workers_.expect(symbols.size);
    for (u64 from = 0; from < count && finding_.passes(); from += piece) {
      const auto finding = std::make_shared<Finding>();
      const auto work = [this, first, from, piece, symbols, bits, keepers,
                         finding](Cursor& cursor) {
        Track track = comparing_track(bits.bits);
        track.position = bits.first + from * length();
        *finding = check_blocks(cursor, first + from,
                                symbols.slice(from * length(), piece * length()), track);
      };
      workers_.submit(work, [this, finding] { note(*finding); });
    }
    if (!keepers.first || !keepers.second) {
      workers_.drain();
    }
  }

  bool resume(Cursor& cursor, u64 block, const Track& track) const {
    if (block == 0) {
      reset(&plan_, cursor);
      return true;
    }
    std::vector<u64> before(words_for(length()));
    for (u64 bit = 0, at = track.position - length(); bit < length(); ++bit, ++at) {
      before[bit / 64] |= u64{track_bit(track.bits, at)} << (bit % 64);
    }
    return kernels_.resume_after_block(cursor, before.data());
  }

  Finding check_blocks(Cursor& cursor, u64 first, Bytes symbols, Track& track) const {
    const u64 start = track.position;
    if (!resume(cursor, first, track)) {
      return bad_block(first - 1);
    }
    kernels_.annotate_symbols(cursor, symbols, track);
    if (is_invalid(&plan_, cursor)) {
      return {true, {}};
    }
    return track.mismatch == no_mismatch ? Finding{}
                                         : bad_block(first + (track.mismatch - start) / length());
  }

  // The incomplete block is zeros, the word ends with it, and the verdict is the one claimed.
  Finding check_end(u64 blocks) {
    const u64 rest = certificate_.letters() % length();
    const Bytes symbols = word_.take(rest + 1);
    if (symbols.size != rest || word_.failed_to_decode()) {
      return wrong_length();
    }
    const Window bits = window(blocks, certificate_.letters());
    Track track = comparing_track(bits.bits);
    track.position = bits.first;
    if (Finding finding = check_blocks(workers_.cursor(), blocks, symbols, track);
        !finding.passes()) {
      return finding;
    }
    const Verdict verdict = kernels_.finish(workers_.cursor(), track);
    const bool padded =
        track.position % 8 == 0 || bits.bits[track.position / 8] >> (track.position % 8) == 0;
    if (track.mismatch != no_mismatch) {
      return bad_block(blocks);
    }
    if (!padded) {
      return {false, "the certificate has bits set past the end of the word"};
    }
    if (verdict != certificate_.verdict()) {
      return {false, "the certificate claims a verdict that its last block does not give"};
    }
    return {};
  }

  const AnnotationKernels& kernels_;
  const Instance& plan_;
  Certificate& certificate_;
  const ToolOptions& options_;
  Shard shard_;
  SymbolReader word_;
  Finding finding_;  // the first that fails
  Workers workers_;
};

}  // namespace boustro::runtime
