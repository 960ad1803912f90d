// Certificates: proofs as JSON, in the format of docs/certificates.md, and their checking.
// Nothing in a certificate is believed. Its proofs are rebuilt as plain data and go through the kernel,
// under rules whose termination, confluence and completeness are established afresh from the source.
#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "prove/answer.hpp"
#include "syntax/reader.hpp"

namespace tacit::report {

/// The proved goals of one theory, in order.
struct ProvedGoals {
  std::shared_ptr<const Theory> theory;
  std::vector<prove::Answer> answers;
};

/// There is an entry for each theory of one file.
std::string certificate_json(const std::vector<ProvedGoals>& theories, Budget& budget);

/// The text is no certificate, or one of a later version.
class UnreadableCertificate : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Gives an answer for each goal that the certificate proves: `proved`, or `unknown` where a limit was
/// reached or the rules were not shown well defined. The text is read within `reading`, and each theorem has
/// `limits` to itself. Throws `kernel::Rejected` if anything is amiss, and `InputError` for ill-defined
/// rules.
std::vector<ProvedGoals> verify(const syntax::Theories& source, std::string_view text, Budget& reading,
                                const Limits& limits);

}  // namespace tacit::report
