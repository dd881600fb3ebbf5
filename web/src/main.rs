//! One module serves as the page and, where there is no window, as its workers.

fn main() {
    if web_sys::window().is_some() {
        ambang_web::mount();
    }
}
