// ANTLR's runtime tells its nodes apart by `dynamic_cast`, which compares the names of classes and takes over a third
// of the time of reading a small file. The linker sends those casts here, where their results are remembered.
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>

// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming): the linker's --wrap dictates the names.
extern "C" void* __real___dynamic_cast(const void* object, const void* from, const void* to, std::ptrdiff_t hint);

// An object's virtual table fixes its whole type and its place in it, and so the result of any cast.
extern "C" void* __wrap___dynamic_cast(void* object, const void* from, const void* to, std::ptrdiff_t hint) {
  struct Cast {
    const void* table;
    const void* from;
    const void* to;
    bool succeeds;
    std::ptrdiff_t offset;
  };
  static thread_local std::array<Cast, 256> remembered{};
  const void* table = nullptr;
  std::memcpy(&table, object, sizeof table);
  const std::uintptr_t key = reinterpret_cast<std::uintptr_t>(table) + 37 * reinterpret_cast<std::uintptr_t>(to);
  Cast& cast = remembered[((key * 0x9E3779B97F4A7C15ULL) >> 40U) % remembered.size()];
  if (cast.table != table || cast.from != from || cast.to != to) {
    const auto* const result = static_cast<const char*>(__real___dynamic_cast(object, from, to, hint));
    cast = {table, from, to, result != nullptr, result == nullptr ? 0 : result - static_cast<const char*>(object)};
  }
  return cast.succeeds ? static_cast<char*>(object) + cast.offset : nullptr;
}
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)
