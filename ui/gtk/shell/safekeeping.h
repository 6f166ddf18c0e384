/* Keeps the window's documents safe from a crash, offers lost work back, and offers to reload a
 * file that has changed on disk. */
#pragma once

#include "gtk/shell/window.h"

void grl_safekeeping_attach (GrlWindow *window);

/* In place of the window's last document of its kind, whose copy is deleted. */
void grl_safekeeping_watch (GrlWindow *window, GrlDocument *document);
