/* Public declarations of links; part of govmark.h. */
