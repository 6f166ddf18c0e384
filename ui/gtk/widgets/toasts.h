/* Toasts that the program takes back. libadwaita 1.2 frees a toast that is dismissed while it still
 * slides in, and then touches it, so a dismissal waits until nothing moves. */
#pragma once

#include <adwaita.h>

/* Takes the toast. One that is on show already starts its time anew. */
void grl_toast_show (AdwToastOverlay *overlay, AdwToast *toast);
void grl_toast_withdraw (AdwToastOverlay *overlay, AdwToast *toast);
