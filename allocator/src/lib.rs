//! The allocator of the command and of the modules. Linking this crate installs it.
//!
//! It is the system's, but asks Linux for huge pages for a large block whose size was chosen in advance. Taking in such
//! a block page by page is a quarter of the time of reading a `.solv` file. A block that grows step by step is left
//! alone, because half of it may never be used.

use std::alloc::{GlobalAlloc, Layout, System};

const HUGE_PAGE: usize = 2 << 20;

struct WithHugePages;

#[global_allocator]
static ALLOCATOR: WithHugePages = WithHugePages;

#[inline]
fn advised(block: *mut u8, size: usize) -> *mut u8 {
    if size >= HUGE_PAGE && !block.is_null() {
        advise(block, size);
    }
    block
}

/// The range takes in the partial pages at both ends: a mapping that was split in two could not be resized in place.
#[cfg(target_os = "linux")]
#[cold]
fn advise(block: *mut u8, size: usize) {
    // SAFETY: neither call touches memory, and the advice changes no content. If it is refused, nothing is lost.
    unsafe {
        let before = block.addr() % libc::sysconf(libc::_SC_PAGESIZE) as usize;
        libc::madvise(block.wrapping_sub(before).cast(), before + size, libc::MADV_HUGEPAGE);
    }
}

#[cfg(not(target_os = "linux"))]
fn advise(_: *mut u8, _: usize) {}

// SAFETY: each call goes to the system's allocator unchanged, and so does its result.
unsafe impl GlobalAlloc for WithHugePages {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are passed on.
        advised(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are passed on.
        advised(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller's promises are passed on.
        let block = unsafe { System.realloc(block, layout, size) };
        if size / 4 > layout.size() { advised(block, size) } else { block }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller's promises are passed on.
        unsafe { System.dealloc(block, layout) }
    }
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    #[test]
    fn a_large_block_is_advised_and_keeps_its_content() {
        let mut block = vec![7u8; 3];
        block.reserve(64 << 20);
        assert_eq!(block, [7; 3]);
        if !std::path::Path::new("/sys/kernel/mm/transparent_hugepage").exists() {
            return eprintln!("SKIPPED: this kernel has no huge pages");
        }
        let maps = std::fs::read_to_string("/proc/self/smaps").unwrap();
        assert!(maps.lines().any(|line| line.starts_with("VmFlags:") && line.contains(" hg")));
    }
}
