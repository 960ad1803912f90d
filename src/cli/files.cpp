#include "cli/files.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>

#include "report/strings.hpp"
#include "syntax/files.hpp"

namespace tacit::cli {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse_file(const std::string& path, const std::string& message) {
  throw InputError(syntax::whole_file(path), message);
}

[[noreturn]] void refuse_writing(const std::string& path, int error) {
  refuse_file(path, "cannot be written: " + std::string(std::strerror(error)));
}

/// A device or a pipe, such as /dev/stdout, is written to rather than replaced.
bool is_special(const std::string& path) {
  std::error_code error;
  return fs::is_other(path, error);
}

/// Gives 0, or the number of the error.
int write_to(const std::string& path, int flags, std::string_view text) {
  const int descriptor = open(path.c_str(), O_WRONLY | O_CLOEXEC | flags, 0666);
  if (descriptor < 0) return errno;
  const int error = write_all(descriptor, text) ? 0 : errno;
  return close(descriptor) != 0 && error == 0 ? errno : error;
}

}  // namespace

std::vector<std::string> files_at(const std::string& path, const std::vector<std::string_view>& extensions) {
  std::error_code error;
  if (path == "-" || !fs::is_directory(path, error)) return {path};
  std::vector<std::string> files;
  for (fs::recursive_directory_iterator at(path, error), end; !error && at != end; at.increment(error)) {
    std::error_code ignored;
    if (at->path().filename().string().starts_with('.')) {
      at.disable_recursion_pending();
    } else if (at->is_regular_file(ignored) &&
               std::ranges::count(extensions, syntax::extension_of(at->path())) > 0) {
      files.push_back(at->path().string());
    }
  }
  if (error) refuse_file(path, "the folder cannot be read: " + error.message());
  if (files.empty()) {
    refuse_file(path, "the folder has no file that ends in " +
                          report::joined({extensions.begin(), extensions.end()}, ", "));
  }
  std::ranges::sort(files);
  return files;
}

std::string contents_of(const std::string& path, Budget& budget) {
  constexpr std::size_t largest = std::size_t{1} << 30U;
  try {
    std::string text = syntax::file_bytes(path, largest, budget);
    if (text.size() > largest) throw std::system_error(EFBIG, std::generic_category());
    return text;
  } catch (const std::system_error& failure) {
    refuse_file(path, "cannot be read: " + failure.code().message());
  }
}

void require_writable(const std::string& path, const std::vector<std::string>& inputs) {
  std::error_code error;
  if (is_special(path)) return;
  if (fs::is_directory(path, error)) refuse_writing(path, EISDIR);
  if (access((fs::absolute(path, error).parent_path() / ".").c_str(), W_OK) != 0) refuse_writing(path, errno);
  for (const std::string& input : inputs) {
    if (fs::equivalent(path, input, error)) refuse_file(path, "is an input, and will not be overwritten");
  }
}

void write_whole(const std::string& path, std::string_view text) {
  int error = 0;
  if (is_special(path)) {
    error = write_to(path, 0, text);
  } else {
    std::error_code unresolved;
    const fs::path resolved = fs::canonical(path, unresolved);
    const std::string target = unresolved ? path : resolved.string();
    const std::string draft = target + "." + std::to_string(getpid()) + ".part";
    error = write_to(draft, O_CREAT | O_EXCL, text);
    if (error == 0 && rename(draft.c_str(), target.c_str()) != 0) error = errno;
    if (error != 0 && error != EEXIST) unlink(draft.c_str());
  }
  if (error != 0) refuse_writing(path, error);
}

bool write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t count = write(descriptor, text.data(), text.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) text.remove_prefix(static_cast<std::size_t>(count));
  }
  return true;
}

}  // namespace tacit::cli
