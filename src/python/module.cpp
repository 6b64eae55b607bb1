#include "api/backends.hpp"
#include "hubfront/error.hpp"
#include "hubfront/version.hpp"
#include "io/output.hpp"
#include "model/keys.hpp"
#include "python/bridge.hpp"

namespace hubfront::python {

EvaluateOptions evaluate_options(const Json& given, const MessageHandler& tell) {
  const std::vector<int> devices = given.at("devices");
  if (devices.empty()) throw InputError("device: name one or more");
  return {parse_approximation(given.at("approximation").get<std::string>()),
          parse_backend(given.at("backend")),
          devices[0],
          given.at("threads"),
          tell,
          {devices.begin() + 1, devices.end()}};
}

namespace {

void define_errors(nb::module_& module) {
  const nb::exception<InputError> input(module, "InputError", PyExc_ValueError);
  const nb::exception<InfeasibleError> infeasible(module, "InfeasibleError", PyExc_RuntimeError);
  const nb::exception<BackendError> backend(module, "BackendError", PyExc_RuntimeError);
  nb::register_exception_translator([](const std::exception_ptr& thrown, void* /*payload*/) {
    try {
      std::rethrow_exception(thrown);
    } catch (const std::system_error& error) {
      PyErr_SetObject(PyExc_OSError, nb::make_tuple(error.code().value(), error.what()).ptr());
    } catch (const Json::type_error& error) {
      PyErr_SetString(PyExc_TypeError, error.what());
    }
  });
}

void define(nb::module_& module) {
  // Python never frees what a daemon thread holds at its exit, and nanobind would report that as a leak.
  nb::set_leak_warnings(false);
  module.attr("VERSION") = kVersion;
  define_errors(module);
  nb::class_<Message>(module, "Message")
      .def_ro("text", &Message::text)
      .def_prop_ro("is_warning",
                   [](const Message& message) { return message.severity == Severity::warning; });
  define_tables(module);
  define_instances(module);
  define_scorer(module);
  define_search(module);
  define_fronts(module);
  define_studies(module);
  module.def(
      "write_file",
      [](const std::filesystem::path& file, const std::string& text) { write_file(file, text); },
      WithoutGil());
}

}  // namespace
}  // namespace hubfront::python

NB_MODULE(_core, module) { hubfront::python::define(module); }  // NOLINT(performance-unnecessary-value-param)
