//! What needs the loader's lock is done while liga is being loaded. A later call may run on a
//! thread for which the holder of that lock is waiting.

/// glibc takes the lock when a module's thread-locals are first used, by whichever thread.
/// The number puts this before the constructors of a plugin that links the archive.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[used]
// SAFETY: the section holds pointers to C functions, and this one needs nothing set up.
#[unsafe(link_section = ".init_array.00099")]
static USE_THREAD_LOCALS: extern "C" fn() = {
    extern "C" fn use_thread_locals() {
        std::hint::black_box(crate::boundary::liga_last_error());
    }
    use_thread_locals
};

/// Windows has no linker flag that keeps a module loaded. `build.rs` says why it must stay.
#[cfg(windows)]
#[used]
// SAFETY: the section holds pointers to C functions, and this one needs nothing set up.
#[unsafe(link_section = ".CRT$XCU")]
static STAY_LOADED: extern "C" fn() = {
    const PIN: u32 = 1;
    const FROM_ADDRESS: u32 = 4;
    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn GetModuleHandleExW(flags: u32, address: *const u8, module: *mut usize) -> i32;
    }
    extern "C" fn stay_loaded() {
        // SAFETY: the address is inside this module, and the handle has a place to go.
        unsafe { GetModuleHandleExW(PIN | FROM_ADDRESS, stay_loaded as *const u8, &mut 0) };
    }
    stay_loaded
};
