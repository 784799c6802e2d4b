"""Paths that every host which can tell them apart is tested on."""

UCL = [
    "/etc/rspamd/local.d/worker.inc",
    "/etc/rspamd/modules.d/dkim.conf",
    "/home/me/mail/local.d/greylist.conf",
    "/home/me/mail/override.d/worker-proxy.inc",
    "/home/me/conf/rspamd.conf",
    "/home/me/rspamd.conf.local",
    "/home/me/rspamd.conf.override",
    "/etc/pkg/FreeBSD.conf",
    "/usr/local/etc/pkg/repos/own.conf",
    "/usr/local/etc/pkg.conf",
    "/usr/local/etc/pkg.conf.sample",
    "/etc/iovctl.conf",
    "/port/+MANIFEST",
    "/port/+COMPACT_MANIFEST",
    "/port/message.ucl.in",
]

NOT_UCL = [
    "/etc/rspamd/maps.d/hosts.inc",
    "/etc/rspamd/local.d/maps.d/hosts.conf",
    "/etc/rspamd/local.d/greylist-whitelist-domains.inc",
    "/etc/fonts/local.d/50-user.conf",
    "/etc/nginx/nginx.conf",
]
