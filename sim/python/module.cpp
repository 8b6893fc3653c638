// The private module of the Python package. It passes bytes and numbers, and needs no NumPy.
#include <pybind11/pybind11.h>

#include "baysim/sim/bridge/bridge.hpp"

namespace py = pybind11;
using baysim::bridge::Message;
using baysim::bridge::Worker;

namespace {

using Unlocked = py::gil_scoped_release;

/// The doubles of a buffer, which stays in place while this lives.
struct Doubles {
    Doubles(const py::buffer& buffer, bool to_write) : view(buffer.request(to_write)) {
        if (view.format != "d" || view.ndim != 1 || (view.size > 1 && view.strides[0] != sizeof(double)))
            throw py::type_error("expected a flat array of float64");
    }
    double* data() const { return static_cast<double*>(view.ptr); }
    std::size_t size() const { return static_cast<std::size_t>(view.size); }

    py::buffer_info view;
};

void start(Worker& worker, std::string json, const py::list& bytes, const py::list& numbers) {
    Message request{std::move(json)};
    for (const py::handle part : bytes) request.bytes.push_back(part.cast<std::string>());
    for (const py::handle part : numbers) {
        const Doubles values(part.cast<py::buffer>(), false);
        request.numbers.emplace_back(values.data(), values.data() + values.size());
    }
    const Unlocked unlocked;
    worker.start(std::move(request));
}

/// All is copied, so that no array depends on its simulation.
py::tuple wait_for_news(Worker& worker, double seconds) {
    Message news;
    {
        const Unlocked unlocked;
        news = worker.wait(seconds);
    }
    py::list bytes;
    py::list numbers;
    for (const std::string& part : news.bytes) bytes.append(py::bytes(part));
    for (const std::vector<double>& part : news.numbers)
        numbers.append(
            py::bytearray(reinterpret_cast<const char*>(part.data()), part.size() * sizeof(double)));
    return py::make_tuple(news.json, bytes, numbers);
}

void look(Worker& worker, const std::string& map, const py::buffer& into) {
    const Doubles values(into, true);
    const Unlocked unlocked;
    worker.look(map, values.data(), values.size());
}

void answer(Worker& worker, const py::buffer& given) {
    const Doubles values(given, false);
    const Unlocked unlocked;
    worker.answer(values.data(), values.size());
}

}  // namespace

PYBIND11_MODULE(_core, module) {
    py::class_<Worker>(module, "Worker")
        .def(py::init())
        .def("start", start)
        .def("wait", wait_for_news)
        .def("look", look)
        .def("answer", answer)
        .def("stop", &Worker::stop, py::call_guard<Unlocked>())
        .def("lend_to", &Worker::lend_to, py::call_guard<Unlocked>());
}
