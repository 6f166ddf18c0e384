/* The start page, which leads to the examples and the lessons. Adds the action "win.welcome". */
#pragma once

#include "gtk/shell/window.h"

void grl_welcome_attach (GrlWindow *window);

/* The program opens on an example when it is given no file, and that should lead to the rest. */
void grl_welcome_invite (GrlWindow *window);
