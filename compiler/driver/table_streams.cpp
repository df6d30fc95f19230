#include "driver/table_streams.hpp"

#include <mutex>

#include "backend/in_process.hpp"
#include "plan/cost_model.hpp"
#include "plan/pack.hpp"

namespace boustro {
namespace {

class OneStream final : public runtime::TableStream {
 public:
  OneStream(const runtime::VerdictKernels& kernels, bool keeps_all_rules)
      : kernels_(kernels), space_(kernels.plan()) {
    space_.cursor().keeps_all_rules = keeps_all_rules;
    reset(kernels.plan(), space_.cursor());
  }

  void read(runtime::Bytes chunk) override { kernels_.feed(space_.cursor(), chunk); }
  bool is_decided() override { return runtime::is_decided(kernels_.plan(), space_.cursor()); }

  Rule rule_after(Rule rule) override {
    if (!uses(*kernels_.plan(), Part::rules)) {
      return rule == 0 && kernels_.finish(space_.cursor()) == runtime::Verdict::accept ? 1 : 0;
    }
    const std::vector<Rule> rules = kernels_.rules(space_.cursor());
    const auto next = std::ranges::upper_bound(rules, rule);
    return next == rules.end() ? 0 : *next;
  }

 private:
  const runtime::VerdictKernels& kernels_;
  runtime::Workspace space_;
};

class LazyTables final : public runtime::TableStreams {
 public:
  LazyTables(const Source& source, Options options, const Budget& budget)
      : budget_(budget.limit(), budget.most_states()),
        forms_(source, std::move(options), budget_) {}

  runtime::TableStream* open(bool is_last_resort, bool keeps_all_rules) const override {
    const std::lock_guard lock(mutex_);
    if (Forms* const tables =
            kernels_ ? nullptr : forms_.tables_within(is_last_resort ? 1 : cost::quick_share)) {
      constexpr Target target = Target::this_process;
      kernels_ = verdict_kernels(
          pack(choose_strategy(*tables, Call::classify, target), Call::classify, target),
          forms_.options().backend);
    }
    return kernels_ ? new OneStream(*kernels_, keeps_all_rules) : nullptr;
  }

 private:
  mutable ForkSafeMutex mutex_;
  mutable Budget budget_;
  mutable Forms forms_;
  mutable std::unique_ptr<runtime::VerdictKernels> kernels_;
};

}  // namespace

std::shared_ptr<const runtime::TableStreams> table_streams(const Source& source, Options options,
                                                           const Budget& budget) {
  options.complement = false;
  return std::make_shared<const LazyTables>(source, std::move(options), budget);
}

}  // namespace boustro
