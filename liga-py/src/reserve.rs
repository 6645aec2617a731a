//! Memory for when there is none. Rust aborts if a string or a box cannot be made, as even unwinding
//! needs. So a failed allocation frees a reserve, and no further work starts until that is back.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ptr::null_mut;
use std::sync::atomic::AtomicPtr;
use std::sync::atomic::Ordering::{AcqRel, Relaxed};

const LAYOUT: Layout = Layout::new::<[u8; 64 * 1024]>();

static RESERVE: AtomicPtr<u8> = AtomicPtr::new(null_mut());

/// Fills the reserve if it was used, and says whether that worked.
#[inline]
pub fn is_filled() -> bool {
    if !RESERVE.load(Relaxed).is_null() {
        return true;
    }
    // SAFETY: the layout is not empty.
    let block = unsafe { System.alloc(LAYOUT) };
    replace(block);
    !block.is_null()
}

fn replace(block: *mut u8) {
    let old = RESERVE.swap(block, AcqRel);
    if !old.is_null() {
        // SAFETY: it came from `is_filled`, and the swap made it ours alone.
        unsafe { System.dealloc(old, LAYOUT) }
    }
}

#[inline]
fn retried(allocate: impl Fn() -> *mut u8) -> *mut u8 {
    let block = allocate();
    if !block.is_null() {
        return block;
    }
    replace(null_mut());
    allocate()
}

struct WithReserve;

#[global_allocator]
static ALLOCATOR: WithReserve = WithReserve;

// SAFETY: it hands every request on to the system's allocator, and a failed one changes nothing.
unsafe impl GlobalAlloc for WithReserve {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's layout.
        retried(|| unsafe { System.alloc(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller's block, layout and size.
        retried(|| unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller's block and layout.
        unsafe { System.dealloc(block, layout) }
    }
}
