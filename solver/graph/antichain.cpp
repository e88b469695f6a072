// Members are stored in blocks of eight, word by word: first the eight signatures, then the eight
// first words, and so on. One vector operation therefore tests the same word of several members, and a
// block is left as soon as all have failed, which the signature alone mostly decides.
#include "descent/solver/graph/antichain.hpp"

#include "descent/solver/graph/subset_scan.hpp"

namespace descent {
namespace {

/// Folds a set into one word. A subset's signature is a subset of its superset's.
Word signature_of(ConstBits set) {
  Word signature = 0;
  for (std::size_t w = 0; w < set.size(); ++w) signature |= std::rotl(set[w], static_cast<int>(w * 13 % word_bits));
  return signature;
}

}  // namespace

Antichain::Antichain(std::size_t words) : words_(words) {}

Word& Antichain::word(std::size_t member, std::size_t position) {
  return blocks_[(member / scan_block * (words_ + 1) + position) * scan_block + member % scan_block];
}

bool Antichain::covers(ConstBits set, Budget& budget) const {
  const std::size_t found = find_subset({blocks_.data(), labels_.size(), signature_of(set), set}, 0);
  budget.spend(1 + (found + words_) / 32);
  return found < labels_.size();
}

void Antichain::remove(std::size_t member) {
  const std::size_t last = labels_.size() - 1;
  for (std::size_t position = 0; position <= words_; ++position) word(member, position) = word(last, position);
  labels_[member] = labels_[last];
  labels_.pop_back();
}

void Antichain::insert(ConstBits set, Index label, std::vector<Index>& dropped, Budget& budget) {
  budget.spend(2 + (labels_.size() + words_) / 32);
  const Word signature = signature_of(set);
  for (std::size_t member = 0;;) {
    member = find_superset({blocks_.data(), labels_.size(), signature, set}, member);
    if (member >= labels_.size()) break;
    dropped.push_back(labels_[member]);
    remove(member);
  }
  const std::size_t member = labels_.size();
  const std::size_t block_words = (words_ + 1) * scan_block;
  if (member / scan_block * block_words == blocks_.size()) {
    budget.make_room(blocks_, block_words);
    blocks_.resize(blocks_.size() + block_words);
  }
  word(member, 0) = signature;
  for (std::size_t w = 0; w < words_; ++w) word(member, w + 1) = set[w];
  labels_.push_back(label);
}

}  // namespace descent
