/* Keeps a window's unsaved work through a crash, offers work that was lost in one, and offers to
 * reload a file that has changed on disk. */
#pragma once

#include "gtk/shell/window.h"

void grl_safekeeping_attach (GrlWindow *window);
