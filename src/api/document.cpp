// Making a document, and what it knows without any search.
#include <algorithm>

#include "api/reading.hpp"
#include "api/state.hpp"
#include "api/tacit/formats.hpp"
#include "api/tasks.hpp"

namespace tacit::api {
namespace {

Kind kind_of(const Goal& goal) {
  switch (goal.kind) {
    case GoalKind::lemma: return Kind::lemma;
    case GoalKind::identity: return Kind::identity;
    case GoalKind::reducible: return Kind::reducible;
    case GoalKind::evaluation: return Kind::evaluation;
    default: return Kind::conjecture;
  }
}

Document read_document(const std::string& path, const std::string* text, const Options& options) {
  std::shared_ptr<DocumentState> state;
  run_for_caller(path, [&] {
    Budget budget(with_time_to_unwind(limits_of(options)));
    EditedFiles files(options);
    const syntax::ReadOptions reading = files.read_options();
    state = std::make_shared<DocumentState>(path,
                                            text != nullptr ? syntax::read_bytes(path, *text, reading, budget)
                                                            : syntax::read_file(path, reading, budget),
                                            options);
  });
  return Document(std::move(state));
}

}  // namespace

FaultyInput::FaultyInput(std::vector<Message> messages, const std::string& path)
    : BadInput(text_of(messages, path)), messages_(std::move(messages)) {}

FaultyInput::FaultyInput(const std::string& file, const std::string& text)
    : FaultyInput({{.place = {file}, .text = text}}, file) {}

void run_for_caller(const std::string& path, const std::function<void()>& work) {
  try {
    const std::string reason = reason_for_stopping([&] { on_worker(work); });
    if (!reason.empty()) throw Stopped(reason);
  } catch (const InputError& error) {
    throw FaultyInput(messages_of(error.diagnostics()), path);
  }
}

Limits limits_of(const Options& options) {
  return {options.timeout_seconds, options.memory_mib, &options.cancellation.flag()};
}

prove::Options search_options_of(const Options& options) {
  return {.discovery = options.discovery,
          .testing = options.testing,
          .assume_terminating = options.assume_terminating,
          .needs_model = options.needs_model,
          .without = options.without};
}

std::vector<std::string> strategy_names() { return prove::strategy_names(); }

Place place_of(const SourcePosition& position) {
  return {position.file ? position.file->path : "", position.line, position.column, position.file};
}

SourcePosition position_of(const Place& place) {
  if (!place.source) return place.file.empty() ? SourcePosition() : syntax::whole_file(place.file);
  return {place.source, static_cast<std::uint32_t>(place.line), static_cast<std::uint32_t>(place.column)};
}

std::vector<Message> messages_of(std::span<const Diagnostic> diagnostics) {
  std::vector<Message> messages;
  for (const Diagnostic& each : diagnostics)
    messages.push_back({static_cast<Level>(each.severity), place_of(each.position), each.message});
  return messages;
}

Cache Cache::in_folder(const std::string& path) {
  const auto state = std::make_shared<CacheState>();
  try {
    state->proofs = cache::folder_storage(path);
  } catch (const std::system_error& failure) {
    throw FaultyInput(path, "cannot be the folder of a cache: " + failure.code().message());
  }
  return Cache(state);
}

Cache Cache::in_memory() {
  const auto state = std::make_shared<CacheState>();
  state->proofs = cache::memory_storage();
  return Cache(state);
}

Workload::Workload(const std::shared_ptr<const Theory>& theory, const Options& options)
    : proofs(options.cache
                 ? std::make_shared<cache::StoredProofs>(*theory, search_options_of(options),
                                                         *options.cache->state().proofs, limits_of(options))
                 : nullptr),
      prover(theory, search_options_of(options), proofs) {}

DocumentState::DocumentState(std::string name, syntax::Theories read, Options chosen)
    : path(std::move(name)),
      theories(std::move(read)),
      options(std::move(chosen)),
      limits(limits_of(options)) {
  std::size_t all_goals = 0;
  for (std::size_t theory = 0; theory < theories.size(); ++theory) {
    const std::vector<Goal>& goals = theories[theory]->goals;
    all_goals += goals.size();
    if (theory == 0) questions.reserve(goals.size());
    for (std::size_t index = 0; index < goals.size(); ++index) {
      const Goal& goal = goals[index];
      if (goal.imported || goal.kind == GoalKind::assumption) continue;
      questions.push_back({questions.size(), kind_of(goal), goal.name, place_of(goal.position)});
      locations.push_back({theory, index});
    }
  }
  if (!options.cache) return;
  options.cache->state().proofs->expect(all_goals);
  options.cache->state().unknowns.expect(all_goals);
}

std::size_t DocumentState::theory_number(const Answer& answer) const {
  const auto found = answer.record ? std::ranges::find(theories, answer.record->theory) : theories.end();
  if (found == theories.end())
    throw std::invalid_argument("the answer for '" + answer.goal + "' has no theorem of this document");
  return static_cast<std::size_t>(found - theories.begin());
}

Workload& DocumentState::workload(std::size_t theory) {
  const std::lock_guard lock(mutex_);
  return workloads_.try_emplace(theory, theories[theory], options).first->second;
}

Document Document::read(const std::string& path, const Options& options) {
  return read_document(path, nullptr, options);
}

Document Document::from_text(const std::string& name, const std::string& text, const Options& options) {
  return read_document(name, &text, options);
}

Document Document::with(const Options& options) const {
  return Document(std::make_shared<DocumentState>(state_->path, state_->theories, options));
}

const std::string& Document::path() const { return state_->path; }

const std::vector<Question>& Document::questions() const { return state_->questions; }

const Question& Document::goal(const std::string& name) const {
  for (const Question& question : questions()) {
    if (question.name == name && question.kind != Kind::evaluation) return question;
  }
  throw std::invalid_argument("there is no goal called '" + name + "'");
}

}  // namespace tacit::api
