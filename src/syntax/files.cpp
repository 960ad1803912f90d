#include "syntax/files.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

namespace tacit::syntax {
namespace {

constexpr std::size_t first_block = 1U << 12U;
constexpr std::size_t largest_block = 1U << 20U;
constexpr int milliseconds_between_checks = 20;

[[noreturn]] void throw_errno() { throw std::system_error(errno, std::generic_category()); }

/// Opening does not block, since a named pipe may never get a writer.
class InputFile {
 public:
  explicit InputFile(const std::string& path)
      : descriptor_(path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                : open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK)) {
    if (descriptor_ < 0) throw_errno();
  }
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile() { close(descriptor_); }

  /// 0 where it is not known.
  [[nodiscard]] std::size_t size() const {
    struct stat status {};
    return fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)
               ? static_cast<std::size_t>(status.st_size)
               : 0;
  }

  /// Gives the number of bytes read, which is 0 only at the end.
  std::size_t read_into(std::span<char> block, Budget& budget) const {
    while (true) {
      budget.check();
      pollfd wanted{.fd = descriptor_, .events = POLLIN};
      const int ready = poll(&wanted, 1, milliseconds_between_checks);
      if (ready == 0) continue;
      const ssize_t count = ready < 0 ? -1 : read(descriptor_, block.data(), block.size());
      if (count >= 0) return static_cast<std::size_t>(count);
      if (errno != EINTR && errno != EAGAIN) throw_errno();
    }
  }

 private:
  int descriptor_;
};

}  // namespace

std::string extension_of(const std::filesystem::path& path) {
  std::string extension = path.extension().string();
  for (char& c : extension) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return extension;
}

std::filesystem::path identity_of(const std::filesystem::path& path) {
  std::error_code failure;
  std::filesystem::path canonical = std::filesystem::canonical(path, failure);
  if (failure) return path;
  return canonical;
}

SourcePosition whole_file(const std::string& path) {
  return {std::make_shared<const SourceFile>(SourceFile{.path = path})};
}

std::string file_bytes(const std::string& path, std::size_t most, Budget& budget) {
  const InputFile file(path);
  std::string bytes(std::min(file.size(), most) + 1, '\0');
  std::size_t size = 0;
  for (std::size_t count = 1; count > 0 && size <= most; size += count) {
    if (size == bytes.size()) bytes.resize(size + std::clamp(size, first_block, largest_block));
    count = file.read_into(std::span(bytes).subspan(size), budget);
  }
  bytes.resize(size);
  return bytes;
}

bool Files::has(const std::filesystem::path& path) {
  std::error_code error;
  return std::filesystem::is_regular_file(path, error);
}

bool write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t count = write(descriptor, text.data(), text.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) text.remove_prefix(static_cast<std::size_t>(count));
  }
  return true;
}

int write_file(const std::string& path, int flags, std::string_view text) {
  const int descriptor = open(path.c_str(), O_WRONLY | O_CLOEXEC | flags, 0666);
  if (descriptor < 0) return errno;
  const int error = write_all(descriptor, text) ? 0 : errno;
  return close(descriptor) != 0 && error == 0 ? errno : error;
}

int replace_file(const std::string& path, const std::string& draft, std::string_view text) {
  int error = write_file(draft, O_CREAT | O_EXCL, text);
  if (error == 0 && rename(draft.c_str(), path.c_str()) != 0) error = errno;
  if (error != 0 && error != EEXIST) unlink(draft.c_str());
  return error;
}

}  // namespace tacit::syntax
