// The types that the generated classes are made of: errors, the base class, parameters and the iterator.
#pragma once

#include <solv-cpp/bridge.h>

#include <any>
#include <filesystem>
#include <functional>
#include <istream>
#include <iterator>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <ostream>
#include <stdexcept>
#include <string_view>
#include <type_traits>
#include <utility>
#include <variant>

namespace solv {

class Dep;
class SolvFp;

/// A careless use of the library, or bad input.
class Error : public std::runtime_error {
public:
    using runtime_error::runtime_error;
};

/// The time limit of a solve has passed.
class Timeout : public Error {
public:
    using Error::Error;
};

/// A `StopWhen` has stopped a solve.
class Interrupted : public Error {
public:
    Interrupted() : Error("the solve was interrupted") {}
};

namespace detail {

class Invocation;

/// A pool's application data and load callback. A value is never copied or destroyed under the lock.
class Anchor {
public:
    using Value = std::shared_ptr<const std::any>;

    Value get(std::uint32_t slot) const {
        const std::lock_guard lock(mutex_);
        const auto found = slots_.find(slot);
        return found == slots_.end() ? nullptr : found->second;
    }

    void set(std::uint32_t slot, Value value) {
        const std::lock_guard lock(mutex_);
        slots_[slot].swap(value);
    }

    std::shared_ptr<Anchor> copy() const {
        auto twin = std::make_shared<Anchor>();
        const std::lock_guard lock(mutex_);
        twin->slots_ = slots_;
        return twin;
    }

private:
    mutable std::mutex mutex_;
    std::map<std::uint32_t, Value> slots_;
};

struct Contents {
    rust::Box<Handle> handle;
    /// Null if the object belongs to no pool.
    std::shared_ptr<Anchor> anchor;
};

using Reference = std::shared_ptr<const Contents>;

template <class T, class Wanted>
using IfSame = std::enable_if_t<std::is_same_v<T, Wanted>, int>;

}  // namespace detail

/// While it exists, a solve on this thread asks the condition now and then, and throws `Interrupted` if it holds.
class StopWhen {
public:
    explicit StopWhen(std::function<bool()> condition)
        : condition_(std::move(condition)), outer_(std::exchange(innermost_, this)) {}
    StopWhen(const StopWhen&) = delete;
    StopWhen& operator=(const StopWhen&) = delete;
    ~StopWhen() { innermost_ = outer_; }

private:
    friend detail::Invocation;

    static inline thread_local const StopWhen* innermost_ = nullptr;
    std::function<bool()> condition_;
    const StopWhen* outer_;
};

/// The base of all classes. An object is a handle: a copy of it is the same object, and each keeps its pool alive.
class Object {
public:
    // There is no move, so that no object is ever empty.
    Object(const Object&) = default;

protected:
    explicit Object(detail::Reference reference) : reference_(std::move(reference)) {}
    Object& operator=(const Object&) = default;

private:
    friend detail::Invocation;

    detail::Reference reference_;
};

/// A parameter that is text or binary data. A null pointer is refused, unless the parameter is optional.
struct Text {
    Text(const char* text) : value(text ? std::optional<std::string_view>(text) : std::nullopt) {}
    Text(const std::string& text) : value(text) {}
    Text(std::string_view text) : value(text) {}

    std::optional<std::string_view> value;
};

/// A parameter that is an object, a `std::optional` of one, or `std::nullopt`.
template <class T>
struct Nullable {
    Nullable() = default;
    Nullable(std::nullopt_t) {}
    Nullable(const T& object) : value(&object) {}
    template <class U, detail::IfSame<U, T> = 0>
    Nullable(const std::optional<U>& object) : value(object ? &*object : nullptr) {}

    const Object* value = nullptr;
};

/// A parameter that is a `Dep` or its id. An empty `std::optional` is refused.
struct DepOrId {
    DepOrId(int id) : value(id) {}
    template <class T, detail::IfSame<T, Dep> = 0>
    DepOrId(const T& dep) : value(Nullable<Object>(dep)) {}
    template <class T, detail::IfSame<T, Dep> = 0>
    DepOrId(const std::optional<T>& dep) : value(dep ? Nullable<Object>(*dep) : std::nullopt) {}

    std::variant<int, Nullable<Object>> value;
};

/// A parameter that is a path, a stream, or the result of `xfopen`.
struct File {
    File(const char* path) : value(Text(path)) {}
    File(const std::string& path) : value(Text(path)) {}
    File(std::string_view path) : value(Text(path)) {}
    File(const std::filesystem::path& path) : value(Text(path.native())) {}
    File(std::ios& stream) : value(&stream) {}
    template <class T, detail::IfSame<T, SolvFp> = 0>
    File(const T& file) : value(Nullable<Object>(file)) {}
    template <class T, detail::IfSame<T, SolvFp> = 0>
    File(const std::optional<T>& file) : value(file ? Nullable<Object>(*file) : std::nullopt) {}

    std::variant<Text, std::ios*, Nullable<Object>> value;
};

/// An input iterator over what `Source::next` gives.
template <class Source, class Item>
class Cursor {
public:
    using iterator_category = std::input_iterator_tag;
    using value_type = Item;
    using difference_type = std::ptrdiff_t;
    using pointer = const Item*;
    using reference = const Item&;

    Cursor() = default;
    explicit Cursor(const Source& source) : source_(source), item_(source.next()) {}

    reference operator*() const { return item_.value(); }
    pointer operator->() const { return &item_.value(); }
    Cursor& operator++() { return *this = Cursor(source_.value()); }
    Cursor operator++(int) { return std::exchange(*this, Cursor(source_.value())); }
    bool operator==(const Cursor& other) const { return item_.has_value() == other.item_.has_value(); }
    bool operator!=(const Cursor& other) const { return !(*this == other); }

private:
    std::optional<Source> source_;
    std::optional<Item> item_;
};

}  // namespace solv
