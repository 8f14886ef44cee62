"""The pattern bootstrapping methods of Ekbal and Bandyopadhyay (2008 and 2010).

In both papers a person checks every extracted name. The command line runs the methods unattended, without that check.
"""
