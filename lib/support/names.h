// Names for new symbols, each as near to the one wished for as those in use allow.

#ifndef COPPICE_SUPPORT_NAMES_H_
#define COPPICE_SUPPORT_NAMES_H_

#include <cstddef>
#include <string>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "support/text.h"

namespace coppice::internal {

class Names {
 public:
  // False if the name was in use.
  bool Reserve(const std::string& name) { return taken_.insert(name).second; }

  //   E'    gives E', E'', E''', E'4 ...
  //   E_    gives E_1, E_2 ...
  //   Term  gives Term, Term2 ...
  std::string Fresh(const std::string& wish) {
    const std::string stem = wish.substr(0, wish.find_last_not_of('\'') + 1);
    const bool is_primed = stem != wish;
    for (size_t& count = tried_[is_primed ? stem + "'" : wish];;) {
      ++count;
      std::string name =
          is_primed ? (count <= 3 ? stem + std::string(count, '\'') : Cat(stem, "'", count))
          : count == 1 && !wish.ends_with('_') ? wish
                                               : Cat(wish, count);
      if (Reserve(name)) return name;
    }
  }

 private:
  absl::flat_hash_set<std::string> taken_;
  absl::flat_hash_map<std::string, size_t> tried_;
};

}  // namespace coppice::internal

#endif  // COPPICE_SUPPORT_NAMES_H_
