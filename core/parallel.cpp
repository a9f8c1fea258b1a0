#include "isdcu/core/parallel.hpp"

#include <pthread.h>

#include <atomic>
#include <exception>
#include <future>
#include <mutex>
#include <thread>
#include <vector>

namespace isdcu {

void parallel_for(std::size_t count, int threads, const std::function<void(std::size_t, int)>& task) {
    std::atomic<std::size_t> next = 0;
    std::mutex mutex;
    std::exception_ptr failure;
    const auto work = [&](int worker) {
        try {
            for (std::size_t index = next++; index < count; index = next++) task(index, worker);
        } catch (...) {
            next = count;
            const std::scoped_lock lock(mutex);
            if (!failure) failure = std::current_exception();
        }
    };
    {
        std::vector<std::jthread> others;
        for (int worker = 1; worker < threads && std::size_t(worker) < count; ++worker) {
            others.emplace_back(work, worker);
        }
        work(0);
    }
    if (failure) std::rethrow_exception(failure);
}

void run_with_stack(std::size_t bytes, const std::function<void()>& task) {
    std::packaged_task<void()> packaged(task);
    const auto start = [](void* argument) -> void* {
        (*static_cast<std::packaged_task<void()>*>(argument))();
        return nullptr;
    };
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, bytes);
    pthread_t thread{};
    const int error = pthread_create(&thread, &attributes, start, &packaged);
    pthread_attr_destroy(&attributes);
    if (error != 0) throw std::bad_alloc();
    pthread_join(thread, nullptr);
    packaged.get_future().get();
}

}  // namespace isdcu
