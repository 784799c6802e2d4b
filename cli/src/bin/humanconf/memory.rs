//! Running out of memory ends in a message and exit code 2, where Rust and tree-sitter would abort.

use std::{
    alloc::{GlobalAlloc, Layout, System},
    cell::Cell,
    ffi::c_void,
    io::{self, Write},
    process,
    sync::{PoisonError, RwLock},
};

use crate::{github, output::Status};

thread_local! {
    /// The file that this thread works on. Nothing may be allocated when it is needed.
    static FILE: Cell<&'static str> = const { Cell::new("") };
    static IS_WRITING: Cell<bool> = const { Cell::new(false) };
}

/// Each thread that replaces a file reads this, and the thread that ends the program writes it.
static GATE: RwLock<()> = RwLock::new(());

pub fn note_file(name: &str) {
    FILE.set(format!("{}: ", github::inert(name)).leak());
}

/// Does some work that another thread's lack of memory must not cut short.
pub fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
    let _entered = GATE.read().unwrap_or_else(PoisonError::into_inner);
    IS_WRITING.set(true);
    let outcome = work();
    IS_WRITING.set(false);
    outcome
}

fn checked<T>(pointer: *mut T, size: usize) -> *mut T {
    if pointer.is_null() && size > 0 { give_up() } else { pointer }
}

#[cold]
fn give_up() -> ! {
    let _closed = (!IS_WRITING.get()).then(|| GATE.write());
    let help = "out of memory; a file can need over 100 times its size, so split it or allow more memory\n";
    let _ = ["error: ", FILE.get(), help]
        .iter()
        .try_for_each(|it| io::stderr().write_all(it.as_bytes()));
    process::exit(Status::Refused as i32)
}

struct Checked;

#[global_allocator]
static ALLOCATOR: Checked = Checked;

// SAFETY: each call goes to the system's allocator as it is, and a failure does not unwind.
unsafe impl GlobalAlloc for Checked {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        checked(unsafe { System.realloc(pointer, layout, size) }, size)
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

unsafe extern "C" {
    fn malloc(size: usize) -> *mut c_void;
    fn calloc(count: usize, size: usize) -> *mut c_void;
    fn realloc(pointer: *mut c_void, size: usize) -> *mut c_void;
    fn free(pointer: *mut c_void);
}

/// Has tree-sitter's C code fail in the same way. It must come before any other use of that.
pub fn guard_tree_sitter() {
    unsafe extern "C" fn checked_malloc(size: usize) -> *mut c_void {
        checked(unsafe { malloc(size) }, size)
    }
    unsafe extern "C" fn checked_calloc(count: usize, size: usize) -> *mut c_void {
        checked(unsafe { calloc(count, size) }, count.min(size))
    }
    unsafe extern "C" fn checked_realloc(pointer: *mut c_void, size: usize) -> *mut c_void {
        checked(unsafe { realloc(pointer, size) }, size)
    }
    let allocator = tree_sitter::Allocator {
        malloc: checked_malloc,
        calloc: checked_calloc,
        realloc: checked_realloc,
        free,
    };
    // SAFETY: these are the C library's own functions, which tree-sitter uses by default.
    unsafe { tree_sitter::set_allocator(Some(allocator)) }
}
