/* The actions that load and save named rule sets: win.load-rules, win.save-rules, and
 * win.apply-rules, which takes a set's name. */
#pragma once

#include "gtk/shell/window.h"

void grl_rule_sets_attach (GrlWindow *window);
