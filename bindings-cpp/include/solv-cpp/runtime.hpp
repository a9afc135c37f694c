// One call of a member: C++ values to arguments, results to C++ values, and failures to exceptions.
#pragma once

#include <solv-cpp/types.hpp>

#include <exception>
#include <forward_list>
#include <tuple>
#include <vector>

namespace solv::detail {

/// Chooses an overload by the type of its result.
template <class T>
struct As {};

class Invocation final : public Host {
public:
    template <class Result, class... Args>
    Result run(std::size_t member, const Object* receiver, const Args&... args) {
        if (receiver) put(*receiver);
        (put(args), ...);
        check(call_->run(member, receiver != nullptr, *this));
        if constexpr (!std::is_void_v<Result>) return take(As<Result>{});
    }

private:
    /// A load callback, whatever the class of its parameter.
    using Callback = std::function<bool(Reference)>;

    void put(bool value) { call_->put_bool(value); }
    void put(int number) { call_->put_int(number); }
    void put(std::int64_t number) { call_->put_int(number); }
    void put(std::uint32_t number) { call_->put_unsigned(number); }
    void put(std::uint64_t number) { call_->put_unsigned(number); }
    void put(double number) { call_->put_float(number); }
    void put(const std::filesystem::path& path) { put(Text(path.native())); }
    void put(std::ios* stream) { call_->put_foreign(Role::File, reinterpret_cast<std::size_t>(stream)); }
    void put(const DepOrId& dep) { put_either(dep.value); }
    void put(const File& file) { put_either(file.value); }

    void put(const Text& text) {
        if (!text.value) return call_->put_null();
        call_->put_bytes({reinterpret_cast<const std::uint8_t*>(text.value->data()), text.value->size()});
    }

    /// A result shares the anchor of the first object that has one.
    void put(const Object& object) {
        if (!anchor_) anchor_ = object.reference_->anchor;
        call_->put_object(*object.reference_->handle);
    }

    template <class T, IfSame<T, std::any> = 0>
    void put(const T& value) {
        call_->put_foreign(Role::Any, reinterpret_cast<std::size_t>(&value));
    }

    template <class T>
    void put(const std::function<bool(const T&)>& function) {
        if (!function) return call_->put_null();
        const auto& kept = callbacks_.emplace_front(Callback([function](Reference it) { return function(T(it)); }));
        call_->put_foreign(Role::Callable, reinterpret_cast<std::size_t>(&kept));
    }

    template <class T>
    void put(const Nullable<T>& object) {
        object.value ? put(*object.value) : call_->put_null();
    }

    template <class T>
    void put(const std::optional<T>& value) {
        value ? put(*value) : call_->put_null();
    }

    template <class T>
    void put(const std::vector<T>& items) {
        for (const T& item : items) put(item);
        call_->gather(items.size());
    }

    void put(const std::string& text) { put(Text(text)); }

    template <class Variant>
    void put_either(const Variant& either) {
        std::visit([this](const auto& value) { put(value); }, either);
    }

    /// A number, or an object.
    template <class T>
    T take(As<T>) {
        if constexpr (std::is_integral_v<T>) {
            return static_cast<T>(call_->take_number());
        } else {
            auto anchor = anchor_for(call_->lineage());
            return T(std::make_shared<const Contents>(Contents{call_->take_object(), std::move(anchor)}));
        }
    }

    std::string take(As<std::string>) {
        std::string bytes;
        call_->take_bytes(bytes);
        return bytes;
    }

    std::any take(As<std::any>) {
        const auto value = anchor_->get(take(As<std::uint32_t>{}));
        return value ? *value : std::any();
    }

    template <class T>
    std::optional<T> take(As<std::optional<T>>) {
        return call_->take_null() ? std::nullopt : std::optional<T>(take(As<T>{}));
    }

    template <class T>
    std::vector<T> take(As<std::vector<T>>) {
        const std::size_t length = call_->take_length();
        std::vector<T> items;
        items.reserve(length);
        while (items.size() < length) items.push_back(take(As<T>{}));
        return items;
    }

    template <class... T>
    std::tuple<T...> take(As<std::tuple<T...>>) {
        call_->take_length();
        return {take(As<T>{})...};
    }

    std::shared_ptr<Anchor> anchor_for(Lineage lineage) const {
        if (lineage == Lineage::NoPool) return nullptr;
        if (!anchor_) return std::make_shared<Anchor>();
        return lineage == Lineage::Copied ? anchor_->copy() : anchor_;
    }

    void check(Status status) {
        if (status == Status::Done) return;
        if (thrown_) std::rethrow_exception(thrown_);
        const std::string message = take(As<std::string>{});
        if (status == Status::Timeout) throw Timeout(message);
        if (status == Status::Type) throw std::invalid_argument(message);
        if (status == Status::Range) throw std::out_of_range(message);
        throw Error(message);
    }

    /// Runs C++ code for the library, and keeps what it throws.
    template <class Code>
    bool attempt(Code code) noexcept {
        try {
            code();
            return true;
        } catch (...) {
            thrown_ = std::current_exception();
            return false;
        }
    }

    bool keep(std::uint32_t slot, std::size_t address) noexcept override {
        const auto* value = reinterpret_cast<const std::any*>(address);
        return attempt([&] { anchor_->set(slot, value ? std::make_shared<const std::any>(*value) : nullptr); });
    }

    bool call(std::uint32_t slot, rust::Box<Handle> argument, bool& answer) noexcept override {
        return attempt([&] {
            const auto kept = anchor_->get(slot);
            const auto* callback = std::any_cast<Callback>(kept.get());
            answer = callback && (*callback)(std::make_shared<const Contents>(Contents{std::move(argument), anchor_}));
        });
    }

    template <class Stream>
    static Stream& stream_at(std::size_t address) {
        auto* stream = dynamic_cast<Stream*>(reinterpret_cast<std::ios*>(address));
        if (!stream) throw std::invalid_argument("the stream goes in the wrong direction");
        if (!*stream) throw std::ios::failure("the stream is not open, or has failed before");
        return *stream;
    }

    bool read(std::size_t address, std::string& bytes) noexcept override {
        return attempt([&] { bytes.assign(std::istreambuf_iterator<char>(stream_at<std::istream>(address)), {}); });
    }

    bool write(std::size_t address, rust::Slice<const std::uint8_t> bytes) noexcept override {
        return attempt([&] {
            auto& stream = stream_at<std::ostream>(address);
            stream.write(reinterpret_cast<const char*>(bytes.data()), static_cast<std::streamsize>(bytes.size()));
            if (!stream.flush()) throw std::ios::failure("the stream cannot be written");
        });
    }

    bool poll() noexcept override {
        return attempt([] {
            for (auto* guard = StopWhen::innermost_; guard; guard = guard->outer_) {
                if (guard->condition_()) throw Interrupted();
            }
        });
    }

    rust::Box<Call> call_ = new_call();
    std::shared_ptr<Anchor> anchor_;
    std::forward_list<std::any> callbacks_;
    std::exception_ptr thrown_;
};

template <class Result, class... Args>
Result call(std::size_t member, const Object* receiver, const Args&... args) {
    return Invocation().run<Result>(member, receiver, args...);
}

}  // namespace solv::detail
