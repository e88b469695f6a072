#include "descent/src/cli/methods.hpp"

#include "descent/src/cli/problems.hpp"
#include "descent/src/report/text.hpp"

namespace descent {
namespace {

std::vector<std::string> all_abstractions(const Options& options) {
  std::vector<std::string> names = describe_each(rung_names, [](const auto& entry) { return entry.second; });
  names.emplace_back("auto");
  for (const lab::External& external : options.externals) {
    if (contains(names, external.name))
      throw InputError(fmt::format("there is an abstraction '{}' already", external.name),
                       "give --external another name");
    names.push_back(external.name);
  }
  return names;
}

std::vector<Method> all_solvers(const Options& options) {
  if (options.abstractions.size() > 1 || !options.externals.empty())
    throw InputError("--solvers compares solvers at one of descent's abstractions", "give no list, and no --external");
  Options variant =
      options.abstractions.empty() ? options : abstraction_named(options.abstractions.front(), options).options;
  std::vector<Method> methods;
  for (const auto& [solver, name] : solver_names) {
    variant.solver.solver = solver;
    methods.push_back({std::string(name), variant});
  }
  std::stable_partition(methods.begin(), methods.end(), [](const Method& each) { return each.name != "auto"; });
  return methods;
}

}  // namespace

AnalysisOptions options_for_one_run(const Options& options, const Input& input) {
  AnalysisOptions wanted = input.program() == nullptr ? AnalysisOptions{} : analysis_options(options, *input.program());
  wanted.threads = 1;
  return wanted;
}

Method abstraction_named(const std::string& name, const Options& options) {
  if (const std::vector<std::string> names = all_abstractions(options); !contains(names, name)) {
    const std::string near = suggestion(name, names);
    throw InputError(fmt::format("there is no abstraction '{}'", name),
                     (near.empty() ? "" : near + " ") + "The choices are " + join(names, ", ") + ".");
  }
  Method method{name, options};
  method.options.files.clear();
  method.options.rung = value_in(rung_names, name);
  for (const lab::External& external : options.externals) {
    if (external.name == name) method.external = &external;
  }
  return method;
}

std::vector<Method> methods_to_compare(const Options& options) {
  if (options.solvers) return all_solvers(options);
  std::vector<std::string> names = options.abstractions.empty() ? all_abstractions(options) : options.abstractions;
  for (const lab::External& external : options.externals) {
    if (!contains(names, external.name)) names.push_back(external.name);
  }
  std::vector<Method> methods;
  for (const std::string& name : names) {
    if (std::ranges::count(names, name) > 1) throw InputError(fmt::format("--abstraction lists '{}' twice", name));
    methods.push_back(abstraction_named(name, options));
  }
  return methods;
}

}  // namespace descent
