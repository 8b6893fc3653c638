// The private module of the R package. Nothing behind it calls R.
#include <Rcpp/Lightest>

#include "baysim/sim/bridge/bridge.hpp"

using baysim::bridge::Message;
using baysim::bridge::Worker;

namespace {

Worker& worker_of(SEXP pointer) {
    Worker* worker = Rcpp::XPtr<Worker>(pointer).get();
    if (worker == nullptr)
        throw std::runtime_error("this simulation did not survive being saved; save its snapshot() instead");
    return *worker;
}

SEXP new_worker() {
    BEGIN_RCPP
    return Rcpp::XPtr<Worker>(new Worker);
    END_RCPP
}

/// `json` is raw UTF-8.
SEXP start(SEXP worker, SEXP json, SEXP bytes, SEXP numbers) {
    BEGIN_RCPP
    const auto text_of = [](const Rcpp::RawVector& raw) { return std::string(raw.begin(), raw.end()); };
    Message request{text_of(json)};
    for (SEXP part : Rcpp::List(bytes)) request.bytes.push_back(text_of(part));
    for (SEXP part : Rcpp::List(numbers)) request.numbers.push_back(Rcpp::as<std::vector<double>>(part));
    worker_of(worker).start(std::move(request));
    return R_NilValue;
    END_RCPP
}

SEXP wait_for_news(SEXP worker, SEXP seconds) {
    BEGIN_RCPP
    const Message news = worker_of(worker).wait(Rcpp::as<double>(seconds));
    Rcpp::List bytes(news.bytes.size());
    R_xlen_t at = 0;
    for (const std::string& part : news.bytes) bytes[at++] = Rcpp::RawVector(part.begin(), part.end());
    return Rcpp::List::create(Rcpp::String(news.json, CE_UTF8), bytes, Rcpp::wrap(news.numbers));
    END_RCPP
}

SEXP look(SEXP worker, SEXP map, SEXP rows, SEXP columns) {
    BEGIN_RCPP
    Rcpp::NumericMatrix into = Rcpp::no_init(Rcpp::as<int>(rows), Rcpp::as<int>(columns));
    worker_of(worker).look(Rcpp::as<std::string>(map), into.begin(), static_cast<std::size_t>(into.size()));
    return into;
    END_RCPP
}

SEXP answer(SEXP worker, SEXP given) {
    BEGIN_RCPP
    const Rcpp::NumericVector values(given);
    worker_of(worker).answer(values.begin(), static_cast<std::size_t>(values.size()));
    return R_NilValue;
    END_RCPP
}

SEXP stop_work(SEXP worker) {
    BEGIN_RCPP
    worker_of(worker).stop();
    return R_NilValue;
    END_RCPP
}

SEXP lend(SEXP worker, SEXP other) {
    BEGIN_RCPP
    worker_of(worker).lend_to(worker_of(other));
    return R_NilValue;
    END_RCPP
}

template <class... Arguments>
R_CallMethodDef entry(const char* name, SEXP (*function)(Arguments...)) {
    // By way of the one type of function to which any may be cast without a warning.
    return {name, reinterpret_cast<DL_FUNC>(reinterpret_cast<void (*)()>(function)), sizeof...(Arguments)};
}

}  // namespace

extern "C" void R_init_baysim(DllInfo* library) {
    static const R_CallMethodDef entries[] = {entry("new_worker", new_worker),
                                              entry("start", start),
                                              entry("wait", wait_for_news),
                                              entry("look", look),
                                              entry("answer", answer),
                                              entry("stop", stop_work),
                                              entry("lend", lend),
                                              {}};
    R_registerRoutines(library, nullptr, entries, nullptr, nullptr);
    R_useDynamicSymbols(library, FALSE);
}
