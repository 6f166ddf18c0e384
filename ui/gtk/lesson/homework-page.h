/* The teacher's page: hands a lesson out, and grades what comes back. */
#pragma once

#include "gtk/shell/window.h"

void grl_homework_page_attach (GrlWindow *window);
