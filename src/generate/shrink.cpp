#include "descent/src/generate/shrink.hpp"

#include <unordered_set>

#include "descent/src/generate/edits.hpp"

namespace descent::generate {
namespace {

std::int64_t saving_of(const Edit& edit) {
  std::int64_t saving = 0;
  for (const auto& [span, text] : edit) saving += std::int64_t{span.end} - span.begin - std::ssize(trim(text));
  return saving;
}

class Shrinker {
 public:
  Shrinker(std::string& text, Format format, const std::function<bool(const std::string&)>& keeps, Budget& budget)
      : text_(text), is_program_(format == Format::fun), keeps_(keeps), budget_(budget) {}

  void run() {
    adopt({});
    while (simplify() || (is_program_ && rename())) {
    }
  }

 private:
  /// Among texts of one length the first in the alphabet counts as smaller, so that a constant can replace a variable.
  bool adopt(const Edit& edit) {
    budget_.spend(100 + text_.size() / 16);
    try {
      std::string candidate = is_program_ ? compacted(edited(text_, edit), budget_) : edited(text_, edit);
      const bool is_smaller =
          candidate.size() < text_.size() || (candidate.size() == text_.size() && candidate < text_);
      if (!is_smaller || !tried_.insert(std::hash<std::string>{}(candidate)).second || !keeps_(candidate)) return false;
      text_ = std::move(candidate);
      return true;
    } catch (const InputError&) {
      return false;
    }
  }

  /// The largest steps first. After a step it goes on with those of that size or less, which leaves the larger ones,
  /// that have just failed, to the next pass.
  bool simplify() {
    bool has_changed = false;
    for (std::int64_t most = std::ssize(text_); most >= 0;) {
      std::vector<Edit> edits = is_program_ ? edits_of_program(text_, budget_) : edits_of_text(text_);
      std::vector<std::pair<std::int64_t, std::size_t>> order;
      for (std::size_t e = 0; e < edits.size(); ++e) order.emplace_back(saving_of(edits[e]), e);
      std::sort(order.rbegin(), order.rend());
      const auto taken = std::ranges::find_if(
          order, [&](const auto& each) { return each.first >= 0 && each.first <= most && adopt(edits[each.second]); });
      most = taken == order.end() ? -1 : taken->first;
      has_changed = has_changed || taken != order.end();
    }
    return has_changed;
  }

  bool rename() {
    bool has_changed = false;
    while (std::ranges::any_of(renamings(text_, budget_), [&](const Edit& edit) { return adopt(edit); }))
      has_changed = true;
    return has_changed;
  }

  std::string& text_;
  bool is_program_;
  const std::function<bool(const std::string&)>& keeps_;
  Budget& budget_;
  std::unordered_set<std::size_t> tried_;
};

}  // namespace

void shrink(std::string& text, Format format, const std::function<bool(const std::string&)>& keeps, Budget& budget) {
  Shrinker(text, format, keeps, budget).run();
}

}  // namespace descent::generate
