#include "import/package.hpp"

#include <expat.h>
#include <fmt/format.h>
#include <zip.h>

#include <algorithm>
#include <exception>
#include <filesystem>
#include <vector>

#include "hubfront/error.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

class XmlStream {
 public:
  XmlStream(const Package::OnStart& on_start, const Package::OnEnd& on_end)
      : on_start_(on_start), on_end_(on_end) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(parser_.get(), start, end);
    XML_SetCharacterDataHandler(parser_.get(), characters);
    XML_SetStartDoctypeDeclHandler(parser_.get(), doctype);
  }

  /// An empty chunk ends the text. Returns what is wrong with it, or null.
  const char* feed(std::string_view chunk) {
    const XML_Status status =
        XML_Parse(parser_.get(), chunk.data(), static_cast<int>(chunk.size()), chunk.empty() ? 1 : 0);
    if (failure_) std::rethrow_exception(failure_);
    if (fault_ != nullptr || status == XML_STATUS_OK) return fault_;
    if (XML_GetErrorCode(parser_.get()) == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
    return XML_ErrorString(XML_GetErrorCode(parser_.get()));
  }

 private:
  static constexpr std::size_t kLongestRun = 1 << 15;
  static constexpr int kMostLevels = 64;

  /// No exception may pass through Expat.
  template <class Action>
  static void guarded(void* self, const Action& action) {
    auto& stream = *static_cast<XmlStream*>(self);
    if (stream.failure_ || stream.fault_ != nullptr) return;
    try {
      action(stream);
    } catch (...) {
      stream.failure_ = std::current_exception();
    }
    if (stream.failure_ || stream.fault_ != nullptr) XML_StopParser(stream.parser_.get(), XML_FALSE);
  }

  static void start(void* self, const char* name, const char** attributes) {
    guarded(self, [&](XmlStream& stream) {
      if (++stream.depth_ > kMostLevels) stream.fault_ = "its elements are nested too deeply";
      stream.text_.clear();
      stream.on_start_({local_name(name), attributes});
    });
  }

  static void end(void* self, const char* name) {
    guarded(self, [&](XmlStream& stream) {
      --stream.depth_;
      if (stream.on_end_) stream.on_end_(local_name(name), stream.text_);
      stream.text_.clear();
    });
  }

  static void characters(void* self, const char* text, int size) {
    guarded(self, [&](XmlStream& stream) {
      if (stream.text_.size() < kLongestRun) stream.text_.append(text, size);
    });
  }

  /// A workbook has none, and one could define entities that fill the memory.
  static void doctype(void* self, const char* /*name*/, const char* /*system*/, const char* /*id*/,
                      int /*has_subset*/) {
    guarded(self, [](XmlStream& stream) { stream.fault_ = "it declares a document type"; });
  }

  const Package::OnStart& on_start_;
  const Package::OnEnd& on_end_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreate(nullptr), XML_ParserFree};
  std::string text_;
  int depth_ = 0;
  const char* fault_ = nullptr;
  std::exception_ptr failure_;
};

}  // namespace

std::string_view Tag::operator[](std::string_view attribute) const {
  for (const char** pair = attributes; *pair != nullptr; pair += 2) {
    if (local_name(pair[0]) == attribute) return pair[1];
  }
  return {};
}

Package::Package(std::string_view bytes, const std::string& source)
    : source_(source), size_(bytes.size()), zip_(nullptr, zip_discard) {
  zip_source_t* data = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  zip_.reset(data == nullptr ? nullptr : zip_open_from_source(data, ZIP_RDONLY, nullptr));
  if (zip_) return;
  zip_source_free(data);
  refuse("the workbook is damaged or cut short");
}

bool Package::read(const std::string& part, const OnStart& on_start, const OnEnd& on_end) const {
  zip_stat_t stat;
  if (zip_stat(zip_.get(), part.c_str(), ZIP_FL_NOCASE, &stat) != 0) return false;
  if (stat.size > std::min(kMaxUnpackedBytes, (std::size_t{1} << 20) + kMaxPackingRatio * size_)) {
    refuse(
        fmt::format("{} unpacks to {} bytes, past the limit of {} GiB and of {} times the file's size; save "
                    "the sheet as CSV",
                    printable(part), stat.size, kMaxUnpackedBytes >> 30, kMaxPackingRatio));
  }
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(zip_.get(), stat.index, 0),
                                                               zip_fclose);
  XmlStream stream(on_start, on_end);
  std::vector<char> chunk(std::min<std::size_t>(stat.size + 1, 1 << 20));
  for (std::size_t total = 0;;) {
    // Reading to the end checks the checksum.
    const zip_int64_t size = file ? zip_fread(file.get(), chunk.data(), chunk.size()) : -1;
    total += std::max<zip_int64_t>(size, 0);
    if (size < 0 || total > stat.size || (size == 0 && total < stat.size))
      refuse(fmt::format("the workbook is damaged or encrypted: {} cannot be unpacked", printable(part)));
    if (const char* fault = stream.feed({chunk.data(), static_cast<std::size_t>(size)}))
      refuse(fmt::format("the workbook is damaged: {}: {}", printable(part), fault));
    if (size == 0) return true;
  }
}

std::map<std::string, std::string> Package::relations_of(const std::string& part) const {
  const std::filesystem::path path = "/" + part;
  std::map<std::string, std::string> parts;
  read((path.parent_path() / "_rels" / path.filename()).string().substr(1) + ".rels", [&](const Tag& tag) {
    const std::string type(tag["Type"].substr(tag["Type"].rfind('/') + 1));
    parts[type] = parts[fmt::format("{} {}", type, tag["Id"])] =
        (path.parent_path() / tag["Target"]).lexically_normal().string().substr(1);
  });
  return parts;
}

void Package::refuse(const std::string& cause) const { throw InputError(source_ + ": " + cause); }

}  // namespace hubfront
