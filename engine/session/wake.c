#include "session/wake.h"

static gboolean
dispatch (GSource *source, GSourceFunc func, gpointer data)
{
  g_source_set_ready_time (source, -1);
  return func (data);
}

GSource *
grl_wake_new (GSourceFunc func, gpointer data)
{
  static GSourceFuncs funcs = { .dispatch = dispatch };
  GSource *self = g_source_new (&funcs, sizeof (GSource));

  g_source_set_callback (self, func, data, NULL);
  g_source_attach (self, g_main_context_get_thread_default ());
  return self;
}

void
grl_wake_free (GSource *self)
{
  g_source_destroy (self);
  g_source_unref (self);
}
