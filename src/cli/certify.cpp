#include "descent/src/cli/certify.hpp"

#include "descent/src/cli/guard.hpp"
#include "descent/src/cli/output_files.hpp"

namespace descent {

Certified certify(const Subject& subject, const Input& input, const Options& options, Budget& budget,
                  const std::function<std::string()>& make_certificate) {
  Certified result;
  if (!wants_certificate(options)) return result;
  // What was settled before the time ran out deserves its proof, and budgets hold to within a second.
  constexpr double least_seconds = 0.5;
  renew(budget, least_seconds);
  try {
    const Source certificate(make_certificate());
    if (options.verify) result.finding = checker::verify(input, certificate, budget);
    if (!options.certificate.empty()) result.output = write_files({{options.certificate, certificate.text()}}, budget);
  } catch (const LimitReached& reached) {
    if (options.verify)
      result.finding = {.certificate = checker::Finding::Certificate::unknown,
                        .message = limit_text(reached.limit()),
                        .limit = reached.limit()};
    result.limit = reached.limit();
    result.output = {{},
                     fmt::format("{}: there is no certificate: {}\n", subject.text(), limit_text(reached.limit())),
                     Status::limit};
  }
  if (result.finding && result.finding->limit) result.limit = result.finding->limit;
  if (result.finding && result.finding->certificate != checker::Finding::Certificate::valid)
    result.output.status = combine(result.output.status, result.finding->limit ? Status::limit : Status::no);
  return result;
}

}  // namespace descent
