/* How a worker thread gets the attention of the thread that started it. */
#pragma once

#include <glib.h>

/* A source on this thread's main context. It calls `func` once after any thread has made it ready
 * with g_source_set_ready_time. */
GSource *grl_wake_new (GSourceFunc func, gpointer data);
void grl_wake_free (GSource *self);
