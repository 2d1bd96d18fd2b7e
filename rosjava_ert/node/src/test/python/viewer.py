"""Keeps the markers of a topic as rviz does, by namespace and id."""

import rospy
from visualization_msgs.msg import Marker, MarkerArray

from client import until


def xyz(point):
    return point.x, point.y, point.z


class Viewer:
    def __init__(self, topic):
        self._markers = None
        self._subscriber = rospy.Subscriber(topic, MarkerArray, self._receive)
        until(f"the latched message of {topic}", lambda: self._markers is not None)

    def _receive(self, message):
        markers = dict(self._markers or {})
        for marker in message.markers:
            if marker.action == Marker.DELETEALL:
                markers.clear()
            else:
                markers[marker.ns, marker.id] = marker
        self._markers = markers

    def __getitem__(self, namespace):
        return [marker for marker in self._markers.values() if marker.ns == namespace]

    def namespaces(self):
        return {namespace for namespace, _ in self._markers}

    def close(self):
        self._subscriber.unregister()
