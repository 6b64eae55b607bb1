// The XML parts of an xlsx workbook, unpacked by libzip and parsed by Expat as a stream.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <string_view>

struct zip;

namespace hubfront {

/// The most that one part of a workbook may unpack to.
inline constexpr std::size_t kMaxUnpackedBytes = std::size_t{1} << 30;
/// A part over a mebibyte may be at most this many times its packed size; worksheets reach about 20.
inline constexpr std::size_t kMaxPackingRatio = 200;

/// The start of an element. Names have no prefix, though some writers put one on each.
struct Tag {
  std::string_view name;
  const char** attributes;

  /// Empty if there is no such attribute.
  [[nodiscard]] std::string_view operator[](std::string_view attribute) const;
};

class Package {
 public:
  using OnStart = std::function<void(const Tag&)>;
  /// Gets the element's name, and the text since the last tag. A very long text is cut.
  using OnEnd = std::function<void(std::string_view name, std::string_view text)>;

  /// Both must outlive the package. Throws InputError.
  Package(std::string_view bytes, const std::string& source);

  /// Returns false if there is no such part. Throws InputError.
  bool read(const std::string& part, const OnStart& on_start, const OnEnd& on_end = {}) const;

  /// The parts that a part refers to, or with no name those of the package. Each is there under the last word
  /// of its type, such as "styles", and also under that word with its identifier, such as "worksheet rId1".
  [[nodiscard]] std::map<std::string, std::string> relations_of(const std::string& part) const;
  [[noreturn]] void refuse(const std::string& cause) const;

 private:
  const std::string& source_;
  std::size_t size_;
  std::unique_ptr<zip, void (*)(zip*)> zip_;
};

}  // namespace hubfront
